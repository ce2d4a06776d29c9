package dev.nadir.lambda;

import static org.objectweb.asm.Opcodes.*;

import dev.nadir.lambda.Value.Closure;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Interprets bytecode, once. It has no effect on anything outside itself, and it does not follow exceptions. */
final class BytecodeInterpreter {
    /** More than a real thread's stack holds. */
    private static final int MAX_CALLS = 50_000;

    /** A call from a stream runs on the real stack, and takes many frames of it. */
    private static final int MAX_CALLBACKS = 60;

    /** In the order of the operands of NEWARRAY, from T_BOOLEAN. */
    private static final List<Class<?>> PRIMITIVES = List.of(
            boolean.class, char.class, float.class, double.class, byte.class, short.class, int.class, long.class);

    final ClassLibrary library;
    final ShadowHeap heap;
    final Recorder recorder = new Recorder();
    final InterpretationLimit budget = new InterpretationLimit();
    private final PlatformCalls platform = new PlatformCalls(this);
    private final ForeignLambdas foreign = new ForeignLambdas(this);
    private int callbacks;

    BytecodeInterpreter(ClassLibrary library, ShadowHeap heap) {
        this.library = library;
        this.heap = heap;
    }

    /** Makes a call and returns its result. */
    Object call(Site site, Object... arguments) {
        return finish(enter(site, arguments), site.result);
    }

    /** Runs a call that has been entered. */
    Object finish(Object entered, Type result) {
        if (!(entered instanceof CallFrame frame)) {
            return Value.as(result, entered);
        }
        if (++callbacks > MAX_CALLBACKS) {
            throw new Untraceable("its streams are nested too deeply to trace");
        }
        frame.result = result;
        Object value = run(frame);
        callbacks--;
        return value;
    }

    /** Begins a call. Returns the frame to run, or else the result. */
    private Object enter(Site site, Object[] arguments) {
        budget.spend(1);
        if (site.opcode == NEW) {
            Object made = platform.allocate(site.owner);
            call(new Site(INVOKESPECIAL, site.owner, site.name, site.descriptor), join(new Object[] {made}, arguments));
            return made;
        }
        Object receiver = site.hasReceiver() ? arguments[0] : Value.NULL;
        if (site.hasReceiver() && Value.isNull(receiver)) {
            throw new NullPointerException();
        }
        Body body = library.resolve(site, site.hasReceiver() ? Value.typeOf(receiver) : site.owner);
        if (body != null) {
            if (body.isNative()) {
                throw new Untraceable("it calls " + site + ", which is native code");
            }
            return new CallFrame(body, site.arguments, arguments);
        }
        if (receiver instanceof Closure closure && closure.method.equals(site.name)) {
            return enter(closure, arguments);
        }
        return ForeignLambdas.isOne(receiver) && !site.owner.equals(Object.class)
                ? foreign.enter(site, arguments)
                : platform.call(site, arguments);
    }

    /** Begins a call of a closure, whose own place at the head of the arguments is ignored. */
    Object enter(Closure closure, Object[] arguments) {
        Object[] all = join(closure.captured, Arrays.copyOfRange(arguments, 1, arguments.length));
        Arrays.setAll(all, i -> Value.as(closure.target.arguments[i], all[i]));
        return enter(closure.target, all);
    }

    private static Object[] join(Object[] head, Object[] tail) {
        Object[] all = Arrays.copyOf(head, head.length + tail.length);
        System.arraycopy(tail, 0, all, head.length, tail.length);
        return all;
    }

    private Object run(CallFrame first) {
        Deque<CallFrame> callers = new ArrayDeque<>();
        CallFrame frame = first;
        while (true) {
            budget.spend(1);
            AbstractInsnNode instruction = frame.body.code[frame.next++];
            int opcode = instruction.getOpcode();
            if (opcode >= IRETURN && opcode <= RETURN) {
                Object value =
                        Value.as(frame.result, frame.pop(opcode == RETURN ? 0 : Arithmetic.size(opcode - IRETURN)));
                if (callers.isEmpty()) {
                    return value;
                }
                int size = frame.result.getSize();
                frame = callers.pop();
                frame.push(value, size);
            } else if (instruction instanceof MethodInsnNode call) {
                frame = invoke(call, frame, callers);
            } else if (opcode > NOP) {
                step(instruction, opcode, frame);
            }
        }
    }

    /** Returns the frame that runs next. */
    private CallFrame invoke(MethodInsnNode call, CallFrame frame, Deque<CallFrame> callers) {
        Body body = frame.body;
        Site site = body.link(
                frame.next - 1,
                Site.class,
                () -> new Site(call.getOpcode(), ClassLibrary.load(call.owner, body.owner), call.name, call.desc));
        Object entered = enter(site, frame.pop(site.arguments));
        if (!(entered instanceof CallFrame callee)) {
            frame.push(Value.as(site.result, entered), site.result.getSize());
            return frame;
        }
        if (callers.size() > MAX_CALLS) {
            throw new Untraceable("it recurses too deeply to trace");
        }
        callee.result = site.result;
        callers.push(frame);
        return callee;
    }

    private void step(AbstractInsnNode instruction, int opcode, CallFrame frame) {
        if (instruction instanceof VarInsnNode local) {
            if (opcode < ISTORE) {
                frame.push(frame.slots[local.var], Arithmetic.size(opcode - ILOAD));
            } else {
                frame.slots[local.var] = frame.pop(Arithmetic.size(opcode - ISTORE));
            }
        } else if (opcode <= LDC) {
            Object constant = constant(instruction, opcode, frame.body.owner);
            frame.push(constant, constant instanceof Double || constant instanceof Long ? 2 : 1);
        } else if (opcode <= SALOAD) {
            int index = frame.popInt();
            frame.push(heap.element(frame.pop(), index), Arithmetic.size(opcode - IALOAD));
        } else if (opcode <= SASTORE) {
            Object value = frame.pop(Arithmetic.size(opcode - IASTORE));
            int index = frame.popInt();
            heap.setElement(frame.pop(), index, value);
        } else if (opcode <= SWAP) {
            frame.shuffle(opcode);
        } else if (opcode <= LXOR) {
            Arithmetic.calculate(opcode, frame, recorder);
        } else if (instruction instanceof IincInsnNode increment) {
            frame.slots[increment.var] = (int) frame.slots[increment.var] + increment.incr;
        } else if (opcode <= I2S) {
            Arithmetic.convert(opcode, frame, recorder);
        } else if (opcode <= DCMPG) {
            Arithmetic.compare(opcode, frame, recorder);
        } else if (instruction instanceof JumpInsnNode jump) {
            frame.next = Arithmetic.jumps(opcode, frame) ? frame.body.indexOf(jump.label) : frame.next;
        } else if (opcode <= LOOKUPSWITCH) {
            frame.next = frame.body.indexOf(selectCase(instruction, frame.popInt()));
        } else if (instruction instanceof FieldInsnNode field) {
            access(field, frame);
        } else {
            stepOnObjects(instruction, opcode, frame);
        }
    }

    private static Object constant(AbstractInsnNode instruction, int opcode, Class<?> user) {
        if (instruction instanceof LdcInsnNode literal) {
            if (literal.cst instanceof ConstantDynamic) {
                throw new Untraceable("it uses a dynamic constant, which cannot be followed");
            }
            return literal.cst instanceof Type type
                    ? ClassLibrary.load(type.getInternalName(), user)
                    : literal.cst instanceof String text ? text.intern() : literal.cst;
        }
        return switch (opcode) {
            case ACONST_NULL -> Value.NULL;
            case BIPUSH, SIPUSH -> ((IntInsnNode) instruction).operand;
            case LCONST_0, LCONST_1 -> (long) opcode - LCONST_0;
            case FCONST_0, FCONST_1, FCONST_2 -> (float) (opcode - FCONST_0);
            case DCONST_0, DCONST_1 -> (double) (opcode - DCONST_0);
            default -> opcode - ICONST_0;
        };
    }

    private static LabelNode selectCase(AbstractInsnNode instruction, int key) {
        if (instruction instanceof TableSwitchInsnNode table) {
            return key < table.min || key > table.max ? table.dflt : table.labels.get(key - table.min);
        }
        LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) instruction;
        return lookup.keys.contains(key) ? lookup.labels.get(lookup.keys.indexOf(key)) : lookup.dflt;
    }

    private void access(FieldInsnNode instruction, CallFrame frame) {
        Body body = frame.body;
        Field field = body.link(
                frame.next - 1,
                Field.class,
                () -> ClassLibrary.field(ClassLibrary.load(instruction.owner, body.owner), instruction.name));
        int opcode = instruction.getOpcode();
        int size = Type.getType(instruction.desc).getSize();
        if (opcode == GETFIELD || opcode == GETSTATIC) {
            frame.push(heap.field(frame.pop(opcode == GETFIELD ? 1 : 0), field), size);
        } else {
            Object value = frame.pop(size);
            heap.setField(frame.pop(opcode == PUTFIELD ? 1 : 0), field, value);
        }
    }

    private void stepOnObjects(AbstractInsnNode instruction, int opcode, CallFrame frame) {
        switch (opcode) {
            case ARRAYLENGTH -> frame.push(heap.length(frame.pop()));
            case NEW -> frame.push(platform.allocate(namedType(instruction, frame)));
            case NEWARRAY -> {
                Class<?> element = PRIMITIVES.get(((IntInsnNode) instruction).operand - T_BOOLEAN);
                frame.push(newArray(element.arrayType(), frame.popInt()));
            }
            case ANEWARRAY -> frame.push(newArray(namedType(instruction, frame).arrayType(), frame.popInt()));
            case MULTIANEWARRAY -> {
                int[] lengths = new int[((MultiANewArrayInsnNode) instruction).dims];
                for (int i = lengths.length - 1; i >= 0; i--) {
                    lengths[i] = frame.popInt();
                }
                frame.push(newArray(namedType(instruction, frame), lengths));
            }
            case INSTANCEOF -> {
                Object value = frame.pop();
                boolean is =
                        !Value.isNull(value) && namedType(instruction, frame).isAssignableFrom(Value.typeOf(value));
                frame.push(is ? 1 : 0);
            }
            case INVOKEDYNAMIC -> frame.push(Dynamic.invoke((InvokeDynamicInsnNode) instruction, frame));
            case MONITORENTER, MONITOREXIT -> frame.pop();
            case CHECKCAST -> {
                // A cast that fails does so in the lambda itself, which is always run too.
            }
            default -> throw new Untraceable("it throws an exception");
        }
    }

    private static Class<?> namedType(AbstractInsnNode instruction, CallFrame frame) {
        String name =
                instruction instanceof TypeInsnNode type ? type.desc : ((MultiANewArrayInsnNode) instruction).desc;
        return frame.body.link(frame.next - 1, Class.class, () -> ClassLibrary.load(name, frame.body.owner));
    }

    Value.Array newArray(Class<?> type, int... lengths) {
        budget.allocate(lengths[0]);
        Object[] elements = new Object[lengths[0]];
        if (lengths.length == 1) {
            Arrays.fill(elements, Value.zero(type.getComponentType()));
        } else {
            int[] inner = Arrays.copyOfRange(lengths, 1, lengths.length);
            Arrays.setAll(elements, i -> newArray(type.getComponentType(), inner));
        }
        return new Value.Array(type, elements);
    }
}
