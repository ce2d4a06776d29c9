package dev.nadir.lambda;

import dev.nadir.lambda.Value.Active;
import dev.nadir.lambda.Value.Closure;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Finds the code of lambdas that were made outside the machine, whose classes have no bytes to read. A serializable one
 * says where its code is. Any other is one of those that its host class makes for the same interface from the same kinds
 * of captured values; where there are several, a {@link LambdaMatcher} tells them apart.
 */
final class ForeignLambdas {
    private static final String MARK = "$$Lambda";

    private final BytecodeInterpreter machine;
    private final IdentityHashMap<Object, List<Closure>> known = new IdentityHashMap<>();

    ForeignLambdas(BytecodeInterpreter machine) {
        this.machine = machine;
    }

    static boolean isOne(Object value) {
        return value.getClass().isHidden() && value.getClass().getName().contains(MARK);
    }

    /** Begins a call of the lambda that heads the arguments. Returns the frame to run, or else the result. */
    Object enter(Site site, Object[] arguments) {
        List<Closure> suspects = known.get(arguments[0]);
        if (suspects == null) {
            suspects = identify(site, arguments);
            known.put(arguments[0], suspects);
        }
        if (suspects.size() == 1) {
            return machine.enter(suspects.get(0), arguments);
        }
        // Suspects that behave alike may stand for each other, as long as they record the very same expression.
        List<Object> results = new ArrayList<>();
        for (Closure suspect : suspects) {
            results.add(machine.finish(machine.enter(suspect, arguments), site.result));
        }
        if (results.isEmpty() || !results.stream().allMatch(result -> same(result, results.get(0)))) {
            throw unidentified(site);
        }
        return results.get(0);
    }

    private static boolean same(Object a, Object b) {
        if (a instanceof Active p && b instanceof Active q) {
            return p.node.equals(q.node);
        }
        return PlatformCalls.isPlain(a) && a.equals(b);
    }

    static Untraceable unidentified(Site site) {
        return new Untraceable("it calls " + site + " on another lambda, whose code cannot be found for certain");
    }

    private List<Closure> identify(Site site, Object[] arguments) {
        Object lambda = arguments[0];
        try {
            if (lambda instanceof Serializable) {
                return List.of(serialized(lambda));
            }
            List<Closure> suspects = suspects(lambda);
            return suspects.size() == 1
                    ? suspects
                    : new LambdaMatcher(machine.library, site, arguments).matching(suspects);
        } catch (ReflectiveOperationException e) {
            throw unidentified(site);
        }
    }

    private static Closure serialized(Object lambda) throws ReflectiveOperationException {
        Class<?> type = lambda.getClass();
        Method replace = type.getDeclaredMethod("writeReplace");
        replace.trySetAccessible();
        SerializedLambda form = (SerializedLambda) replace.invoke(lambda);
        Handle code = new Handle(
                form.getImplMethodKind(),
                form.getImplClass(),
                form.getImplMethodName(),
                form.getImplMethodSignature(),
                false);
        Object[] captured = IntStream.range(0, form.getCapturedArgCount())
                .mapToObj(form::getCapturedArg)
                .toArray();
        return new Closure(type, form.getFunctionalInterfaceMethodName(), ClassLibrary.site(code, type), captured);
    }

    private List<Closure> suspects(Object lambda) throws IllegalAccessException {
        Class<?> type = lambda.getClass();
        // The captured values are in the fields arg$1, arg$2, …
        List<Field> fields = Arrays.stream(type.getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .sorted(Comparator.comparingInt((Field field) -> field.getName().length())
                        .thenComparing(Field::getName))
                .toList();
        Object[] captured = new Object[fields.size()];
        for (int i = 0; i < captured.length; i++) {
            fields.get(i).trySetAccessible();
            captured[i] = fields.get(i).get(lambda);
        }
        String factory = Type.getMethodDescriptor(
                Type.getType(type.getInterfaces()[0]),
                fields.stream().map(field -> Type.getType(field.getType())).toArray(Type[]::new));
        Class<?> host =
                ClassLibrary.load(type.getName().substring(0, type.getName().lastIndexOf(MARK)), type);
        List<Closure> suspects = new ArrayList<>();
        Set<Object> seen = new HashSet<>();
        for (Body body : machine.library.declared(host).values()) {
            for (AbstractInsnNode instruction : body.code) {
                if (instruction instanceof InvokeDynamicInsnNode maker
                        && Dynamic.makesLambda(maker)
                        && maker.desc.equals(factory)
                        && seen.add(maker.bsmArgs[1])) {
                    suspects.add(Dynamic.closure(maker, host, captured));
                }
            }
        }
        return suspects;
    }
}
