package dev.nadir.graph;

import static org.objectweb.asm.Opcodes.*;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/** Writes one method of a compiled program. Registers become locals, and the counters of loops become ints. */
final class Emitter {
    private static final Type DOUBLE = Type.DOUBLE_TYPE;
    private static final Type INT = Type.INT_TYPE;
    private static final Type ARRAY = Type.getType(double[].class);
    private static final String PART = "([D[D[D[D)V";

    // The locals that every method begins with, after "this".
    private static final int X = 1;
    private static final int V = 2;
    private static final int RESULT = 3;
    private static final int SHARED = 4;

    private final InstructionAdapter code;
    private final Program program;
    private final Partition partition;
    private final Map<Integer, Integer> locals = new HashMap<>();
    private final Map<Integer, Integer> tables = new HashMap<>();
    /** The loops that are open in this method, by the register of their counter. */
    private final Map<Integer, Loop> loops = new HashMap<>();

    private int nextLocal = SHARED + 1;

    private record Loop(int counter, Label test, Label end) {}

    private Emitter(InstructionAdapter code, Program program, Partition partition) {
        this.code = code;
        this.program = program;
        this.partition = partition;
    }

    static void write(ClassVisitor owner, Program program, Partition partition, int method) {
        boolean entry = method == partition.methods.size() - 1;
        InstructionAdapter code = new InstructionAdapter(
                entry
                        ? owner.visitMethod(ACC_PUBLIC, "run", "([D[D[D)D", null, null)
                        : owner.visitMethod(ACC_PRIVATE, "part" + method, PART, null, null));
        Emitter emitter = new Emitter(code, program, partition);
        if (entry) {
            emitter.prepare();
        }
        emitter.body(partition.methods.get(method));
        if (entry) {
            emitter.load(program.answer());
        }
        code.areturn(entry ? DOUBLE : Type.VOID_TYPE);
        code.visitMaxs(0, 0);
    }

    private void prepare() {
        if (program.clears()) {
            code.load(RESULT, ARRAY);
            code.dconst(0);
            code.invokestatic("java/util/Arrays", "fill", "([DD)V", false);
        }
        if (partition.methods.size() > 1) {
            code.iconst(partition.shared.length());
            code.newarray(DOUBLE);
            code.store(SHARED, ARRAY);
        }
    }

    private void body(List<Integer> steps) {
        Instruction[] instructions = program.instructions();
        for (int step : steps) {
            if (step >= 0 && instructions[step].op() == Op.TABLE) {
                tables.computeIfAbsent(instructions[step].b(), this::fetchTable);
            }
        }
        for (int step : steps) {
            if (step >= 0) {
                emit(instructions[step]);
            } else {
                for (int local = 0; local <= SHARED; local++) {
                    code.load(local, ARRAY);
                }
                code.invokespecial(Compiled.NAME, "part" + ~step, PART, false);
            }
        }
    }

    private int fetchTable(int number) {
        code.load(0, ARRAY);
        code.getfield(Compiled.BASE, "tables", "[[D");
        code.iconst(number);
        code.aload(ARRAY);
        code.store(nextLocal, ARRAY);
        return nextLocal++;
    }

    private void emit(Instruction step) {
        switch (step.op()) {
            case COUNTER -> openLoop(step);
            case NEXT -> {
                Loop loop = Objects.requireNonNull(loops.remove(step.target()));
                code.iinc(loop.counter(), 1);
                code.goTo(loop.test());
                code.mark(loop.end());
            }
            case ACCUMULATE, ASSIGN -> {
                address(RESULT, step);
                if (step.op() == Op.ACCUMULATE) {
                    code.dup2();
                    code.aload(DOUBLE);
                } else {
                    code.dconst(0);
                }
                load(step.b());
                code.add(DOUBLE);
                code.astore(DOUBLE);
            }
            case APPEND -> {
                code.load(RESULT, ARRAY);
                load(step.a());
                load(step.b());
                code.invokestatic(Type.getInternalName(SparseRoutine.class), "append", "([DDD)V", false);
            }
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, SQUARE, CHAIN -> assign(step);
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA, POW, SQRT, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P -> assign(step);
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH, HYPOT, ABS, MIN, MAX -> assign(step);
            case SIGNUM, FLOOR, RINT, REMAINDER, COMPARE, STEP, LESS, SHIFT -> assign(step);
            case CONSTANT, VARIABLE, DIRECTION, TABLE, SUM, PEAK -> assign(step);
        }
    }

    private void assign(Instruction step) {
        store(step.target(), () -> compute(step));
    }

    private void openLoop(Instruction step) {
        Loop loop = new Loop(nextLocal++, new Label(), new Label());
        int limit = nextLocal++;
        loadInt(step.a());
        code.store(loop.counter(), INT);
        loadInt(step.b());
        code.store(limit, INT);
        code.mark(loop.test());
        code.load(loop.counter(), INT);
        if (program.constants().get(step.b())) {
            // An on-stack replacement would not know that the local is a constant.
            loadInt(step.b());
        } else {
            code.load(limit, INT);
        }
        code.ificmpgt(loop.end());
        loops.put(step.target(), loop);
        if (partition.shared.get(step.target())) {
            store(step.target(), () -> load(step.target()));
        }
    }

    private void compute(Instruction step) {
        Op op = step.op();
        if (!op.arithmetic()) {
            address(
                    op == Op.VARIABLE ? X : op == Op.DIRECTION ? V : Objects.requireNonNull(tables.get(step.b())),
                    step);
            code.aload(DOUBLE);
            return;
        }
        load(step.a());
        if (op.binary() || op == Op.SQUARE) {
            load(step.b());
        }
        switch (op) {
            case ADD -> code.add(DOUBLE);
            case SUBTRACT -> code.sub(DOUBLE);
            case MULTIPLY, SQUARE -> code.mul(DOUBLE);
            case DIVIDE -> code.div(DOUBLE);
            case REMAINDER -> code.rem(DOUBLE);
            case NEGATE -> code.neg(DOUBLE);
            case ERF, ERFC, GAMMA, LGAMMA, POLYGAMMA -> call(SpecialFunctions.class, op);
            case CHAIN, COMPARE, STEP, LESS, SHIFT -> call(Op.class, op);
            case SQRT, ABS, MIN, MAX, SIGNUM, FLOOR, RINT -> call(Math.class, op);
            case POW, CBRT, EXP, EXPM1, LOG, LOG10, LOG1P, HYPOT -> call(StrictMath.class, op);
            case SIN, COS, TAN, ASIN, ACOS, ATAN, ATAN2, SINH, COSH, TANH -> call(StrictMath.class, op);
            case CONSTANT, VARIABLE, DIRECTION, TABLE, COUNTER, SUM, PEAK -> throw op.notArithmetic();
            case NEXT, ACCUMULATE, ASSIGN, APPEND -> throw op.notArithmetic();
        }
    }

    private void call(Class<?> owner, Op op) {
        code.invokestatic(
                Type.getInternalName(owner), op.name().toLowerCase(Locale.ROOT), op.binary() ? "(DD)D" : "(D)D", false);
    }

    /** Pushes an array and the instruction's index into it. */
    private void address(int array, Instruction step) {
        code.load(array, ARRAY);
        loadInt(step.a());
        if (step.offset() != 0) {
            code.iconst(step.offset());
            code.add(INT);
        }
    }

    private void loadInt(int register) {
        Loop loop = loops.get(register);
        if (loop != null) {
            code.load(loop.counter(), INT);
        } else if (program.constants().get(register)) {
            code.iconst((int) program.registers()[register]);
        } else {
            load(register);
            code.cast(DOUBLE, INT);
        }
    }

    private void load(int register) {
        if (loops.containsKey(register)) {
            loadInt(register);
            code.cast(INT, DOUBLE);
        } else if (program.constants().get(register)) {
            code.dconst(program.registers()[register]);
        } else if (partition.shared.get(register)) {
            code.load(SHARED, ARRAY);
            code.iconst(register);
            code.aload(DOUBLE);
        } else {
            code.load(local(register), DOUBLE);
        }
    }

    private void store(int register, Runnable value) {
        if (partition.shared.get(register)) {
            code.load(SHARED, ARRAY);
            code.iconst(register);
            value.run();
            code.astore(DOUBLE);
        } else {
            value.run();
            code.store(local(register), DOUBLE);
        }
    }

    private int local(int register) {
        return locals.computeIfAbsent(register, r -> {
            nextLocal += 2;
            return nextLocal - 2;
        });
    }
}
