package dev.nadir.lambda;

import dev.nadir.graph.Node;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A value that exists only inside a machine. All others stand for themselves: objects from outside, and numbers in their
 * boxes, with Integer for every type up to int.
 *
 * <p>A real collection may hold such a value. If it asks for its hash or its equality, the answer would not be
 * the one that the lambda gets, so the trace ends.
 */
abstract sealed class Value {
    /** Stands for null, so that a machine's slots never hold one. */
    static final Object NULL = new Object();

    /** The class that the lambda would see. */
    final Class<?> type;

    private Value(Class<?> type) {
        this.type = type;
    }

    /** A double that depends on x, with its value at the traced point. */
    static final class Active extends Value {
        final Node node;
        final double value;

        Active(Node node, double value) {
            super(Double.class);
            this.node = node;
            this.value = value;
        }
    }

    /** An array that the lambda made. */
    static final class Array extends Value {
        final Object[] elements;

        Array(Class<?> type, Object[] elements) {
            super(type);
            this.elements = elements;
        }
    }

    /** An object that the lambda made. */
    static final class Instance extends Value {
        final Map<Field, Object> fields = new HashMap<>(4);

        Instance(Class<?> type) {
            super(type);
        }
    }

    /** A lambda or method reference: a call whose first arguments are fixed. */
    static final class Closure extends Value {
        /** The name of the interface's method. */
        final String method;

        final Site target;
        final Object[] captured;

        Closure(Class<?> type, String method, Site target, Object[] captured) {
            super(type);
            this.method = method;
            this.target = target;
            this.captured = captured;
        }
    }

    /** A stream of any element type. */
    static final class Pipeline extends Value {
        final Stream<Object> items;

        Pipeline(Stream<Object> items) {
            super(BaseStream.class);
            this.items = items;
        }
    }

    /** A string that shows a value of the machine, and so cannot be known. */
    static final class Text extends Value {
        Text() {
            super(String.class);
        }
    }

    static Class<?> typeOf(Object value) {
        return value instanceof Value inside ? inside.type : value.getClass();
    }

    static boolean isNull(Object value) {
        return NULL.equals(value);
    }

    /** The value of a double, whether or not it depends on x. */
    static double number(Object value) {
        return value instanceof Active active ? active.value : ((Number) value).doubleValue();
    }

    /** What a field or an element of this type holds at first. */
    static Object zero(Class<?> type) {
        return type.isPrimitive() ? as(Type.getType(type), 0) : NULL;
    }

    /** A value, of the machine or from outside, as the machine holds one of this type: unboxed and widened. */
    static Object as(Type type, @Nullable Object value) {
        if (value == null || type.getSort() == Type.VOID) {
            return NULL;
        }
        if (type.getSort() >= Type.ARRAY || (value instanceof Active && type.getSort() == Type.DOUBLE)) {
            return value;
        }
        Object plain = value instanceof Boolean flag
                ? (Object) (flag ? 1 : 0)
                : value instanceof Character c ? (Object) (int) c : value;
        Number number = (Number) plain;
        return switch (type.getSort()) {
            case Type.DOUBLE -> number instanceof Double ? number : (Object) number.doubleValue();
            case Type.FLOAT -> number.floatValue();
            case Type.LONG -> number.longValue();
            default -> number instanceof Integer ? number : (Object) number.intValue();
        };
    }

    /** A value of this type as real code takes it. */
    static @Nullable Object real(Type type, Object value) {
        return switch (type.getSort()) {
            case Type.BOOLEAN -> (int) value != 0;
            case Type.CHAR -> (char) (int) value;
            case Type.BYTE -> (byte) (int) value;
            case Type.SHORT -> (short) (int) value;
            default -> isNull(value) ? null : value;
        };
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        throw opaque();
    }

    @Override
    public final int hashCode() {
        throw opaque();
    }

    private static Untraceable opaque() {
        return new Untraceable("it looks up a value of its own in a collection, which cannot be followed");
    }
}
