package dev.nadir.lambda;

import dev.nadir.lambda.Value.Closure;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The two uses of invokedynamic that a machine follows: making a lambda, and joining strings. */
final class Dynamic {
    /** In the recipe of a string, the place of an argument and of a further constant. */
    private static final char ARGUMENT = 1;

    private static final char CONSTANT = 2;

    private Dynamic() {}

    static boolean makesLambda(InvokeDynamicInsnNode instruction) {
        return instruction.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
    }

    /** The closure that the instruction makes of these captured values. */
    static Closure closure(InvokeDynamicInsnNode instruction, Class<?> user, Object[] captured) {
        Class<?> type = ClassLibrary.load(Type.getReturnType(instruction.desc).getInternalName(), user);
        return new Closure(type, instruction.name, ClassLibrary.site((Handle) instruction.bsmArgs[1], user), captured);
    }

    static Object invoke(InvokeDynamicInsnNode instruction, CallFrame frame) {
        Type[] types = Type.getArgumentTypes(instruction.desc);
        Object[] arguments = frame.pop(types);
        if (makesLambda(instruction)) {
            Closure first = frame.body.link(
                    frame.next - 1, Closure.class, () -> closure(instruction, frame.body.owner, new Object[0]));
            return new Closure(first.type, first.method, first.target, arguments);
        }
        if (instruction.name.equals("makeConcatWithConstants")) {
            return join((String) instruction.bsmArgs[0], types, arguments);
        }
        throw new Untraceable(
                instruction.name.endsWith("Switch")
                        ? "it has a switch on patterns, which cannot be followed"
                        : "it calls a record's " + instruction.name + ", which cannot be followed");
    }

    private static Object join(String recipe, Type[] types, Object[] arguments) {
        StringBuilder text = new StringBuilder();
        int used = 0;
        for (int i = 0; i < recipe.length(); i++) {
            char c = recipe.charAt(i);
            if (c == CONSTANT || (c == ARGUMENT && !PlatformCalls.isPlain(arguments[used]))) {
                return new Value.Text();
            }
            text.append(c == ARGUMENT ? Value.real(types[used], arguments[used++]) : (Object) c);
        }
        return text.toString();
    }
}
