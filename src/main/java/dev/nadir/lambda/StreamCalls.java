package dev.nadir.lambda;

import dev.nadir.graph.Op;
import dev.nadir.lambda.Value.Pipeline;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Streams of every kind, as one real stream of the machine's values that calls back into it. They run in order even if
 * they are parallel. Each method returns null for a call that it does not model.
 */
final class StreamCalls {
    /** Stands for {@code Collectors.toList()}, the one collector that is modelled. */
    static final Object TO_LIST = new Object();

    private static final ClassValue<Method> ABSTRACT_METHODS = new ClassValue<>() {
        @Override
        protected Method computeValue(Class<?> type) {
            return Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .findFirst()
                    .orElseThrow();
        }
    };

    private final BytecodeInterpreter machine;

    StreamCalls(BytecodeInterpreter machine) {
        this.machine = machine;
    }

    /** The call of the function that is passed at this place among the arguments. */
    static Site siteOf(Site site, int argument) {
        Class<?> type = ClassLibrary.load(site.arguments[argument].getInternalName(), site.owner);
        Method method = ABSTRACT_METHODS.get(type);
        return new Site(Opcodes.INVOKEINTERFACE, type, method.getName(), Type.getMethodDescriptor(method));
    }

    @Nullable
    Object create(Site site, Object[] arguments) {
        Stream<Object> items = switch (site.name) {
            case "range", "rangeClosed" -> {
                long to = ((Number) arguments[1]).longValue() + (site.name.equals("range") ? 0 : 1);
                yield LongStream.range(((Number) arguments[0]).longValue(), to)
                        .mapToObj(i -> Value.as(site.arguments[0], i));
            }
            case "of" ->
                Arrays.stream(site.descriptor.startsWith("([") ? machine.heap.elements(arguments[0]) : arguments);
            case "iterate" ->
                arguments.length == 2
                        ? Stream.iterate(arguments[0], function(site, arguments, 1))
                        : Stream.iterate(arguments[0], test(site, arguments), function(site, arguments, 2));
            case "concat" -> Stream.concat(items(arguments[0]), items(arguments[1]));
            default -> null;
        };
        return items == null
                ? null
                : new Pipeline(items.map(item -> {
                    machine.budget.spend(4);
                    return item;
                }));
    }

    @Nullable
    Object operate(Site site, Pipeline pipeline, Object[] arguments) {
        Stream<Object> items = pipeline.items;
        Stream<Object> next = switch (site.name) {
            case "map", "mapToDouble", "mapToInt", "mapToLong", "mapToObj" -> items.map(function(site, arguments, 1));
            case "flatMap", "flatMapToDouble", "flatMapToInt" ->
                items.map(function(site, arguments, 1)).flatMap(StreamCalls::items);
            case "filter" -> items.filter(test(site, arguments));
            case "takeWhile" -> items.takeWhile(test(site, arguments));
            case "limit" -> items.limit((long) arguments[1]);
            case "skip" -> items.skip((long) arguments[1]);
            case "asDoubleStream" -> items.map(item -> Value.as(Type.DOUBLE_TYPE, item));
            case "boxed", "parallel", "sequential", "unordered" -> items;
            case "sorted" -> arguments.length == 1 ? ArrayCalls.sorted(gather(items), machine.recorder).stream() : null;
            default -> null;
        };
        return next != null ? new Pipeline(next) : finish(site, items, arguments);
    }

    private @Nullable Object finish(Site site, Stream<Object> items, Object[] arguments) {
        return switch (site.name) {
            case "sum" -> sum(site, gather(items));
            case "average" -> {
                List<Object> all = gather(items.map(item -> Value.as(Type.DOUBLE_TYPE, item)));
                yield all.isEmpty()
                        ? Optional.empty()
                        : Optional.of(machine.recorder.apply(Op.DIVIDE, total(all), (double) all.size()));
            }
            case "max", "min" -> arguments.length == 1 ? items.reduce(extreme(site)) : null;
            case "reduce" -> {
                int place = Math.min(2, arguments.length - 1);
                Site step = siteOf(site, place);
                BinaryOperator<Object> combine = (a, b) -> machine.call(step, arguments[place], a, b);
                yield place == 1 ? items.reduce(combine) : items.reduce(arguments[1], combine);
            }
            case "count" -> (long) gather(items).size();
            case "anyMatch" -> items.anyMatch(test(site, arguments));
            case "allMatch" -> items.allMatch(test(site, arguments));
            case "noneMatch" -> items.noneMatch(test(site, arguments));
            case "findFirst" -> items.findFirst();
            case "forEach", "forEachOrdered" -> {
                Site action = siteOf(site, 1);
                items.forEachOrdered(item -> machine.call(action, arguments[1], item));
                yield Value.NULL;
            }
            case "toList" -> CollectionCalls.listOf(gather(items));
            case "collect" -> TO_LIST.equals(arguments[1]) ? CollectionCalls.listOf(gather(items)) : null;
            case "toArray" -> {
                List<Object> all = gather(items);
                Class<?> type = arguments.length == 1
                        ? ClassLibrary.load(site.result.getInternalName(), site.owner)
                        : Value.typeOf(function(site, arguments, 1).apply(all.size()));
                yield new Value.Array(type, all.toArray());
            }
            default -> null;
        };
    }

    /** A method of any of the Optional classes, on the result of a stream. */
    static @Nullable Object unwrap(Site site, Optional<?> optional, Object[] arguments) {
        return switch (site.name) {
            case "get", "getAsDouble", "getAsInt", "getAsLong", "orElseThrow" -> optional.orElseThrow();
            case "orElse" -> optional.isPresent() ? optional.get() : arguments[1];
            case "isPresent" -> optional.isPresent();
            case "isEmpty" -> optional.isEmpty();
            default -> null;
        };
    }

    private Object sum(Site site, List<Object> terms) {
        return site.owner.equals(DoubleStream.class)
                ? total(terms)
                : (Object)
                        terms.stream().mapToLong(n -> ((Number) n).longValue()).sum();
    }

    private Object total(List<Object> terms) {
        // The real sum is compensated, in a way that differs between JDKs and numbers of threads.
        machine.recorder.markUnportable();
        return terms.stream().reduce(0.0, (a, b) -> machine.recorder.apply(Op.ADD, a, b));
    }

    private BinaryOperator<Object> extreme(Site site) {
        boolean max = site.name.equals("max");
        if (site.owner.equals(DoubleStream.class)) {
            return (a, b) -> machine.recorder.apply(max ? Op.MAX : Op.MIN, a, b);
        }
        return (a, b) -> (((Number) a).longValue() > ((Number) b).longValue()) == max ? a : b;
    }

    private List<Object> gather(Stream<Object> items) {
        List<Object> all = items.limit(InterpretationLimit.MAX_LENGTH + 1).toList();
        machine.budget.allocate(all.size());
        return all;
    }

    private static Stream<Object> items(Object stream) {
        if (stream instanceof Pipeline pipeline) {
            return pipeline.items;
        }
        throw new Untraceable("it uses a stream that was made outside it");
    }

    private UnaryOperator<Object> function(Site site, Object[] arguments, int place) {
        Site call = siteOf(site, place);
        return item -> machine.call(call, arguments[place], item);
    }

    private Predicate<Object> test(Site site, Object[] arguments) {
        UnaryOperator<Object> test = function(site, arguments, 1);
        return item -> (int) test.apply(item) != 0;
    }

    /** What an iterator of the lambda's own gives, as that of a table gives its rows. */
    Pipeline over(Object iterator) {
        Site hasNext = new Site(Opcodes.INVOKEINTERFACE, Iterator.class, "hasNext", "()Z");
        Site next = new Site(Opcodes.INVOKEINTERFACE, Iterator.class, "next", "()Ljava/lang/Object;");
        return new Pipeline(Stream.generate(() -> iterator)
                .takeWhile(same -> (int) machine.call(hasNext, same) != 0)
                .map(same -> machine.call(next, same)));
    }

    /** {@code Iterable.forEach}. */
    @Nullable
    Object forEach(Site site, Object[] arguments) {
        Site iterator = new Site(Opcodes.INVOKEINTERFACE, Iterable.class, "iterator", "()Ljava/util/Iterator;");
        return operate(site, over(machine.call(iterator, arguments[0])), arguments);
    }
}
