package dev.nadir.lambda;

import dev.nadir.lambda.Value.Pipeline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Java's collections, used for real. Any may be read, but only one that the lambda made may be changed. */
final class CollectionCalls {
    private static final Map<Class<?>, Supplier<Object>> MAKERS = Map.of(
            ArrayList.class, ArrayList::new,
            ArrayDeque.class, ArrayDeque::new,
            HashMap.class, HashMap::new,
            LinkedHashMap.class, LinkedHashMap::new);

    private static final Set<String> READS = Set.of(
            "get",
            "getOrDefault",
            "getFirst",
            "getLast",
            "peek",
            "size",
            "isEmpty",
            "containsKey",
            "keySet",
            "values",
            "entrySet",
            "getKey",
            "getValue",
            "subList");

    private static final Set<String> WRITES = Set.of(
            "add",
            "addAll",
            "addFirst",
            "addLast",
            "set",
            "put",
            "push",
            "pop",
            "poll",
            "removeFirst",
            "removeLast",
            "clear");

    /** The room that one more collection or iterator takes, in steps. */
    private static final int UPKEEP = 40;

    private final BytecodeInterpreter machine;
    private final Set<Object> own = Collections.newSetFromMap(new IdentityHashMap<>());

    CollectionCalls(BytecodeInterpreter machine) {
        this.machine = machine;
    }

    Object allocate(Class<?> type) {
        Supplier<Object> maker = MAKERS.get(type);
        if (maker == null) {
            throw new Untraceable("it calls new " + type.getSimpleName() + ", which cannot be followed");
        }
        return adopt(maker.get());
    }

    private Object adopt(Object made) {
        machine.budget.spend(UPKEEP);
        own.add(made);
        return made;
    }

    /** A real list of the machine's values, which the lambda may read. */
    static List<@Nullable Object> listOf(List<Object> values) {
        List<@Nullable Object> list = new ArrayList<>();
        values.forEach(value -> list.add(Value.isNull(value) ? null : value));
        return list;
    }

    /** The result, or null for a call that is not allowed. */
    @Nullable
    Object call(Site site, Object[] arguments) {
        if (!site.hasReceiver()) {
            if (!site.owner.equals(List.class) || !site.name.equals("of")) {
                return null;
            }
            boolean spread = site.descriptor.startsWith("([");
            return listOf(Arrays.asList(spread ? machine.heap.elements(arguments[0]) : arguments));
        }
        Object receiver = arguments[0];
        if (!receiver.getClass().getPackageName().startsWith("java.util")) {
            return null;
        }
        if (receiver instanceof Iterator) {
            boolean steps = own.contains(receiver) && (site.name.equals("hasNext") || site.name.equals("next"));
            return steps ? PlatformCalls.run(site, arguments) : null;
        }
        if (site.name.equals("<init>")) {
            return construct(receiver, arguments);
        }
        if (!(receiver instanceof Collection || receiver instanceof Map || receiver instanceof Map.Entry)) {
            return null;
        }
        if (!own.contains(receiver)) {
            machine.heap.read(receiver);
        }
        if (receiver instanceof Collection<?> collection) {
            Object result = traverse(site, collection, arguments);
            if (result != null) {
                return result;
            }
        }

        boolean allowed = READS.contains(site.name) || (own.contains(receiver) && WRITES.contains(site.name));
        if (site.name.equals("addAll") && arguments[arguments.length - 1] instanceof Collection<?> added) {
            machine.budget.allocate(added.size());
            machine.heap.read(added);
        }
        return allowed ? PlatformCalls.run(site, arguments) : null;
    }

    /** The collection exists already, and is empty; a capacity changes nothing. */
    private @Nullable Object construct(Object made, Object[] arguments) {
        if (arguments.length == 2 && made instanceof Collection && arguments[1] instanceof Collection) {
            Site addAll = new Site(Opcodes.INVOKEINTERFACE, Collection.class, "addAll", "(Ljava/util/Collection;)Z");
            return call(addAll, arguments);
        }
        return arguments.length == 1 || (arguments.length == 2 && arguments[1] instanceof Integer) ? Value.NULL : null;
    }

    private @Nullable Object traverse(Site site, Collection<?> collection, Object[] arguments) {
        return switch (site.name) {
            case "iterator" -> adopt(collection.iterator());
            case "stream", "parallelStream" -> pipeline(collection);
            case "toArray" ->
                site.descriptor.contains("IntFunction")
                                || (arguments.length == 2 && machine.heap.length(arguments[1]) > 0)
                        ? null
                        : new Value.Array(
                                arguments.length == 2 ? Value.typeOf(arguments[1]) : Object[].class,
                                pipeline(collection).items.toArray());
            case "forEach" -> {
                Site action = StreamCalls.siteOf(site, 1);
                pipeline(collection).items.forEachOrdered(item -> machine.call(action, arguments[1], item));
                yield Value.NULL;
            }
            default -> null;
        };
    }

    private Pipeline pipeline(Collection<?> collection) {
        machine.budget.spend(collection.size());
        return new Pipeline(collection.stream().map(item -> Objects.requireNonNullElse(item, Value.NULL)));
    }
}
