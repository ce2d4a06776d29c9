package dev.nadir.lambda;

import dev.nadir.lambda.Value.Active;
import dev.nadir.lambda.Value.Pipeline;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterators;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Calls into Java's own classes. Some are modelled, some are known to be free of side effects and are simply made, and
 * all the others end the trace before they can do anything.
 */
final class PlatformCalls {
    /** Classes of immutable values, whose methods depend on their arguments alone. */
    private static final Set<Class<?>> PLAIN = Set.of(
            Double.class,
            Integer.class,
            Long.class,
            Float.class,
            Short.class,
            Byte.class,
            Boolean.class,
            Character.class,
            String.class,
            BigInteger.class,
            BigDecimal.class);

    private final MathCalls math;
    private final ArrayCalls arrays;
    private final StreamCalls streams;
    private final CollectionCalls collections;

    PlatformCalls(BytecodeInterpreter machine) {
        math = new MathCalls(machine);
        arrays = new ArrayCalls(machine);
        collections = new CollectionCalls(machine);
        streams = new StreamCalls(machine);
    }

    static boolean isPlain(Object value) {
        return Value.isNull(value) || PLAIN.contains(value.getClass()) || value instanceof Enum;
    }

    /** A new object, before its constructor has run. */
    Object allocate(Class<?> type) {
        if (Throwable.class.isAssignableFrom(type)) {
            throw new Untraceable("it throws " + type.getSimpleName());
        }
        return ClassLibrary.follows(type) || type.equals(Object.class)
                ? new Value.Instance(type)
                : collections.allocate(type);
    }

    Object call(Site site, Object[] arguments) {
        Object result = model(site, arguments);
        if (result != null) {
            return result;
        }
        boolean pure = PLAIN.contains(site.hasReceiver() ? arguments[0].getClass() : site.owner)
                || (site.hasReceiver() && arguments[0] instanceof Enum)
                || site.owner.equals(Objects.class)
                || (MathCalls.owns(site) && !site.name.equals("random"));
        if (pure && Arrays.stream(arguments).allMatch(PlatformCalls::isPlain)) {
            return run(site, arguments);
        }
        throw Arrays.stream(arguments).anyMatch(PlatformCalls::dependsOnX)
                ? new Untraceable("it passes a value that depends on x to " + site + ", which cannot be followed")
                : Untraceable.calling(site);
    }

    private static boolean dependsOnX(Object value) {
        return value instanceof Active
                || (value instanceof Value.Array array
                        && Arrays.stream(array.elements).anyMatch(Active.class::isInstance));
    }

    /** The result of a call that is modelled, or null. */
    private @Nullable Object model(Site site, Object[] arguments) {
        Class<?> owner = site.owner;
        if (MathCalls.owns(site)) {
            return math.function(site, arguments);
        } else if (owner.equals(Double.class) || owner.equals(Number.class)) {
            return math.boxed(site, arguments);
        } else if (owner.isArray() || owner.equals(Arrays.class) || owner.equals(System.class)) {
            return arrays.call(site, arguments);
        } else if (BaseStream.class.isAssignableFrom(owner)) {
            return site.hasReceiver()
                    ? arguments[0] instanceof Pipeline pipeline ? streams.operate(site, pipeline, arguments) : null
                    : streams.create(site, arguments);
        } else if (owner.equals(Spliterators.class)
                && site.name.equals("spliteratorUnknownSize")
                && site.arguments[0].equals(Type.getType(Iterator.class))) {
            return streams.over(arguments[0]);
        } else if (owner.equals(StreamSupport.class) && arguments[0] instanceof Pipeline) {
            return arguments[0];
        } else if (site.hasReceiver()
                && site.name.equals("forEach")
                && arguments[0] instanceof Iterable
                && ClassLibrary.follows(arguments[0].getClass())) {
            return streams.forEach(site, arguments);
        } else if (owner.equals(Collectors.class) && site.name.equals("toList")) {
            return StreamCalls.TO_LIST;
        } else if (site.hasReceiver() && arguments[0] instanceof Optional<?> optional) {
            return StreamCalls.unwrap(site, optional, arguments);
        } else if (site.name.equals("<init>") && (owner.equals(Object.class) || owner.equals(Record.class))) {
            return Value.NULL;
        } else if (site.hasReceiver()
                && site.name.equals("getClass")
                && !(arguments[0] instanceof Pipeline || arguments[0] instanceof Value.Closure)) {
            return Value.typeOf(arguments[0]);
        } else if (owner.equals(Objects.class) && site.name.equals("requireNonNull") && !Value.isNull(arguments[0])) {
            return arguments[0];
        }
        return collections.call(site, arguments);
    }

    /** Makes a call for real. */
    static Object run(Site site, Object[] arguments) {
        try {
            return invoke(site, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : Untraceable.calling(site);
        } catch (ReflectiveOperationException e) {
            throw Untraceable.calling(site);
        }
    }

    static Object invoke(Site site, Object[] arguments) throws ReflectiveOperationException {
        Method method = site.method;
        if (method == null) {
            MethodType type = MethodType.fromMethodDescriptorString(site.descriptor, site.owner.getClassLoader());
            method = site.owner.getMethod(site.name, type.parameterArray());
            method.trySetAccessible();
            site.method = method;
        }
        int first = site.hasReceiver() ? 1 : 0;
        @Nullable Object[] real = new Object[arguments.length - first];
        for (int i = first; i < arguments.length; i++) {
            real[i - first] = Value.real(site.arguments[i], arguments[i]);
        }
        return Value.as(site.result, method.invoke(site.hasReceiver() ? arguments[0] : null, real));
    }
}
