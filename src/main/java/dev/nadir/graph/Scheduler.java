package dev.nadir.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Lays a graph out as a program. Each node is computed in the outermost loop that can hold it, and all that runs over
 * one range shares one loop unless it waits for another's total. So a sum and its gradient take a single pass.
 */
final class Scheduler {
    /** Stands in for the length of a loop whose range varies, in the estimate of work alone. */
    private static final double GUESSED_ROUNDS = 10;

    private final Graph graph;
    private final List<Instruction> instructions = new ArrayList<>();
    private final List<Node> owners = new ArrayList<>();
    /** By node: one more than its register, or zero while it has none. */
    private final int[] registers;

    private final List<double[]> tables = new ArrayList<>();
    private final IdentityHashMap<double[], Integer> tableNumbers = new IdentityHashMap<>();

    /** How an output reaches the result. */
    private final Op write;

    /** What runs in one loop. */
    private record Pass(List<Node> sums, List<Contribution> outputs) {}

    /** Loops that wait only for earlier stages, and then the nodes that wait for those loops. */
    private record Stage(Map<Node, Pass> passes, List<Node> nodes) {
        Pass pass(Node counter) {
            return passes.computeIfAbsent(counter, c -> new Pass(new ArrayList<>(), new ArrayList<>()));
        }
    }

    private Scheduler(Graph graph, Op write) {
        this.graph = graph;
        this.write = write;
        registers = new int[graph.size()];
    }

    /** A program that returns {@code answer}, and writes the outputs to a vector of the given length. */
    static Program schedule(Graph graph, Node answer, List<Contribution> outputs, int length) {
        boolean assigns = outputs.size() == length && eachSlotOnce(outputs);
        Scheduler scheduler = new Scheduler(graph, assigns ? Op.ASSIGN : Op.ACCUMULATE);
        double work = scheduler.block(List.of(answer), outputs, 0, 0);
        return scheduler.program(scheduler.register(answer), work);
    }

    /** A program that lists the outputs one after another, for a {@link SparseRoutine}. */
    static Program listing(Graph graph, List<Contribution> outputs) {
        Scheduler scheduler = new Scheduler(graph, Op.APPEND);
        double work = scheduler.block(List.of(graph.zero), outputs, 0, 0);
        return scheduler.program(scheduler.register(graph.zero), work);
    }

    private Address address(Contribution output) {
        return write == Op.APPEND ? new Address(output.slot(), 0) : Address.of(graph, output.slot());
    }

    private static boolean eachSlotOnce(List<Contribution> outputs) {
        BitSet slots = new BitSet();
        for (Contribution output : outputs) {
            if (output.loops().isEmpty()) {
                slots.set((int) output.slot().number);
            }
        }
        return slots.cardinality() == outputs.size();
    }

    private Program program(int answer, double work) {
        double[] values = new double[owners.size()];
        BitSet constants = new BitSet();
        for (int i = 0; i < values.length; i++) {
            if (owners.get(i).isConstant()) {
                values[i] = owners.get(i).number;
                constants.set(i);
            }
        }
        Instruction[] steps = instructions.toArray(Instruction[]::new);
        return new Program(
                steps, values, constants, tables.toArray(double[][]::new), answer, write == Op.ACCUMULATE, work);
    }

    /** Emits one round of a loop at {@code depth}, inside {@code level} running loops, and returns its work. */
    private double block(List<Node> values, List<Contribution> outputs, int depth, int level) {
        double work = 0;
        for (Stage stage : stages(values, outputs, depth, level)) {
            for (Map.Entry<Node, Pass> pass : stage.passes().entrySet()) {
                work += loop(pass.getKey(), pass.getValue(), level);
            }
            stage.nodes().forEach(this::compute);
            work += stage.nodes().size();
        }
        for (Contribution output : outputs) {
            if (output.loops().size() == level) {
                Address slot = address(output);
                emit(write, -1, register(slot.base()), register(output.value()), slot.offset());
                work++;
            }
        }
        return work;
    }

    private List<Stage> stages(List<Node> values, List<Contribution> outputs, int depth, int level) {
        List<Node> roots = new ArrayList<>(values);
        outputs.forEach(output -> roots.addAll(needs(output, level)));
        List<Stage> stages = new ArrayList<>();
        // The number of loops, one after another, that a node waits for. Most wait for none, and are left out.
        Map<Node, Integer> waits = new HashMap<>();
        for (Node node : graph.reach(roots, n -> n.depth() >= depth && !n.isConstant())) {
            int wait = Math.max(waits.getOrDefault(node.a, 0), waits.getOrDefault(node.b, 0));
            if (node.depth() == depth && node.op.folds()) {
                stage(stages, ++wait).pass(node.b).sums().add(node);
            } else if (node.depth() == depth && node.op != Op.COUNTER) {
                stage(stages, wait).nodes().add(node);
            }
            if (wait > 0) {
                waits.put(node, wait);
            }
        }
        for (Contribution output : outputs) {
            if (output.loops().size() > level) {
                int wait = 0;
                for (Node node : needs(output, level)) {
                    wait = Math.max(wait, waits.getOrDefault(node, 0));
                }
                stage(stages, wait + 1)
                        .pass(output.loops().get(level))
                        .outputs()
                        .add(output);
            }
        }
        return stages;
    }

    private List<Node> needs(Contribution output, int level) {
        List<Node> nodes =
                new ArrayList<>(output.loops().subList(level, output.loops().size()));
        nodes.add(address(output).base());
        nodes.add(output.value());
        return nodes;
    }

    private static Stage stage(List<Stage> stages, int number) {
        while (stages.size() <= number) {
            stages.add(new Stage(new LinkedHashMap<>(), new ArrayList<>()));
        }
        return stages.get(number);
    }

    private double loop(Node counter, Pass pass, int level) {
        for (Node sum : pass.sums()) {
            // A sum starts at 0 + 0, and a peak at log 0.
            emit(sum.op == Op.SUM ? Op.ADD : Op.LOG, register(sum), register(graph.zero), register(graph.zero), 0);
        }
        int head = instructions.size();
        emit(Op.COUNTER, register(counter), register(counter.a), register(counter.b), 0);
        List<Node> terms = pass.sums().stream().map(sum -> sum.a).toList();
        double work = block(terms, pass.outputs(), counter.depth(), level + 1) + terms.size() + 1;
        for (Node sum : pass.sums()) {
            emit(sum.op == Op.SUM ? Op.ADD : Op.MAX, register(sum), register(sum), register(sum.a), 0);
        }
        Instruction start = instructions.get(head);
        int length = instructions.size() - head;
        instructions.set(head, new Instruction(Op.COUNTER, start.target(), start.a(), start.b(), length));
        emit(Op.NEXT, start.target(), start.a(), start.b(), length);
        boolean known = counter.a.isConstant() && counter.b.isConstant();
        return work * (known ? counter.b.number - counter.a.number + 1 : GUESSED_ROUNDS);
    }

    private void compute(Node node) {
        int b = node.op == Op.TABLE ? tableNumber(Objects.requireNonNull(node.table)) : register(node.b);
        emit(node.op, register(node), register(node.a), b, (int) node.number);
    }

    private int tableNumber(double[] table) {
        return tableNumbers.computeIfAbsent(table, t -> {
            tables.add(t);
            return tables.size() - 1;
        });
    }

    private void emit(Op op, int target, int a, int b, int offset) {
        instructions.add(new Instruction(op, target, a, b, offset));
    }

    private int register(Node node) {
        if (registers[node.id] == 0) {
            owners.add(node);
            registers[node.id] = owners.size();
        }
        return registers[node.id] - 1;
    }
}
