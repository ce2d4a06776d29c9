package dev.nadir.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Cuts a program into methods small enough for the JIT, which leaves any of over 8,000 bytes to the interpreter. */
final class Partition {
    /** An instruction takes at most about 24 bytes. */
    private static final int MAX_STEPS = 300;

    private static final int NOWHERE = -1;

    /** The steps of each method: an instruction's index, or the complement of a method's number. The last is the entry. */
    final List<List<Integer>> methods = new ArrayList<>();

    /** The registers that several methods use, which must live in an array rather than in locals. */
    final BitSet shared = new BitSet();

    private final Program program;
    private final int[] homes;

    Partition(Program program) {
        this.program = program;
        methods.add(pack(0, program.instructions().length));
        homes = new int[program.registers().length];
        Arrays.fill(homes, NOWHERE);
        for (int method = 0; method < methods.size(); method++) {
            for (int step : methods.get(method)) {
                if (step >= 0) {
                    Instruction instruction = program.instructions()[step];
                    use(instruction.target(), method);
                    use(instruction.a(), method);
                    use(instruction.op() == Op.TABLE ? NOWHERE : instruction.b(), method);
                }
            }
        }
        use(program.answer(), methods.size() - 1);
    }

    /** The steps for a range of instructions. The head and the end of a loop stay in one method. */
    private List<Integer> pack(int from, int to) {
        List<List<Integer>> groups = new ArrayList<>();
        List<Integer> group = new ArrayList<>();
        for (int at = from; at < to; at++) {
            List<Integer> piece = new ArrayList<>(List.of(at));
            if (program.instructions()[at].op() == Op.COUNTER) {
                int end = at + program.instructions()[at].offset();
                piece.addAll(pack(at + 1, end));
                piece.add(end);
                at = end;
            }
            if (group.size() + piece.size() > MAX_STEPS && !group.isEmpty()) {
                groups.add(group);
                group = new ArrayList<>();
            }
            group.addAll(piece);
        }
        if (groups.isEmpty() && group.size() <= MAX_STEPS) {
            return group;
        }
        groups.add(group);
        List<Integer> calls = new ArrayList<>();
        for (List<Integer> steps : groups) {
            calls.add(~methods.size());
            methods.add(steps);
        }
        return calls;
    }

    private void use(int register, int method) {
        if (register >= 0 && !program.constants().get(register)) {
            if (homes[register] != NOWHERE && homes[register] != method) {
                shared.set(register);
            }
            homes[register] = method;
        }
    }
}
