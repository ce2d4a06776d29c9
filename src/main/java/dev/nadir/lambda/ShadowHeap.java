package dev.nadir.lambda;

import dev.nadir.lambda.Value.Instance;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A machine's view of arrays and fields. It reads those outside the lambda, and keeps its writes to them to itself. */
final class ShadowHeap {
    /** Marks a place whose content the last call of the lambda left there. */
    private static final Object STALE = new Object();

    /** By array or object: what was written, by index or field. Static fields are filed under {@link Value#NULL}. */
    private final IdentityHashMap<Object, Map<Object, Object>> written = new IdentityHashMap<>();

    private final Set<Object> containersRead = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, Set<Field>> fieldsRead = new IdentityHashMap<>();

    /** Notes that an array, a collection, a map or an entry from outside is read. */
    void read(Object container) {
        containersRead.add(container);
    }

    Set<Object> containersRead() {
        return containersRead;
    }

    IdentityHashMap<Object, Set<Field>> fieldsRead() {
        return fieldsRead;
    }

    boolean wroteOutside() {
        return !written.isEmpty();
    }

    /** A heap that refuses to read a place which this one wrote, until it has written the place itself. */
    ShadowHeap spoilt() {
        written.values().forEach(places -> places.replaceAll((place, value) -> STALE));
        return this;
    }

    int length(Object array) {
        return array instanceof Value.Array own ? own.elements.length : Array.getLength(array);
    }

    Object element(Object array, int index) {
        if (array instanceof Value.Array own) {
            return own.elements[index];
        }
        Object value = lookUp(array, index);
        if (value != null) {
            return value;
        }
        read(array);
        return array instanceof double[] doubles
                ? (Object) doubles[index]
                : fromOutside(array.getClass().getComponentType(), Array.get(array, index));
    }

    /** All the elements, in a new array. */
    Object[] elements(Object array) {
        Object[] elements = new Object[length(array)];
        Arrays.setAll(elements, i -> element(array, i));
        return elements;
    }

    void setElement(Object array, int index, Object value) {
        if (array instanceof Value.Array own) {
            own.elements[index] = value;
        } else if (index < 0 || index >= length(array)) {
            throw new ArrayIndexOutOfBoundsException(index);
        } else {
            write(array, index, value);
        }
    }

    Object field(Object holder, Field field) {
        if (holder instanceof Instance own) {
            Object value = own.fields.get(field);
            return value != null ? value : Value.zero(field.getType());
        }
        fieldsRead.computeIfAbsent(holder, h -> new HashSet<>()).add(field);
        Object value = lookUp(holder, field);
        return value != null ? value : actual(holder, field);
    }

    /** What a field outside really holds. */
    static Object actual(Object holder, Field field) {
        try {
            return fromOutside(field.getType(), field.get(Modifier.isStatic(field.getModifiers()) ? null : holder));
        } catch (IllegalAccessException e) {
            throw new Untraceable("it reads " + field.getName() + ", a field that is closed to Nadir");
        }
    }

    void setField(Object holder, Field field, Object value) {
        if (holder instanceof Instance own) {
            own.fields.put(field, value);
        } else {
            write(holder, field, value);
        }
    }

    private static Object fromOutside(Class<?> type, @Nullable Object value) {
        return value == null ? Value.NULL : type.isPrimitive() ? Value.as(Type.getType(type), value) : value;
    }

    private void write(Object holder, Object place, Object value) {
        written.computeIfAbsent(holder, h -> new HashMap<>()).put(place, value);
    }

    private @Nullable Object lookUp(Object holder, Object place) {
        Map<Object, Object> places = written.isEmpty() ? null : written.get(holder);
        Object value = places == null ? null : places.get(place);
        if (STALE.equals(value)) {
            String what = place instanceof Field field
                    ? "the variable " + field.getName()
                    : "an element of an outside " + holder.getClass().getSimpleName();
            throw new Untraceable("it changes " + what + " from one call to the next");
        }
        return value;
    }
}
