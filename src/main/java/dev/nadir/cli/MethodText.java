package dev.nadir.cli;

import dev.nadir.Nadir;
import dev.nadir.solver.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a method as it is written in a cell, such as {@code lbfgs().memory(5).lineSearch(wolfe())}. Its arguments are numbers and such calls. */
final class MethodText {
    private static final Pattern TOKEN =
            Pattern.compile("[A-Za-z]\\w*|[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|\\S");

    private final Deque<String> tokens = new ArrayDeque<>();
    private final String text;

    private MethodText(String text) {
        this.text = text;
        TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
    }

    /** A bare name needs no brackets. */
    static Method read(String text) {
        MethodText reader = new MethodText(text);
        if (reader.value() instanceof Method method && reader.tokens.isEmpty()) {
            return method;
        }
        throw reader.refusal("it is no method");
    }

    private IllegalArgumentException refusal(String why) {
        return new IllegalArgumentException(
                "Cannot read the method " + text + ": " + why + ". Write it as in 'lbfgs().memory(5)'.");
    }

    private boolean accept(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private Object value() {
        if (!tokens.isEmpty() && tokens.element().matches("[-+.]?\\d.*|[-+]\\..*")) {
            return Double.valueOf(tokens.remove());
        }
        Object value = call(null);
        while (accept(".")) {
            value = call(value);
        }
        return value;
    }

    private Object call(@Nullable Object receiver) {
        String name = Objects.requireNonNullElse(tokens.poll(), "");
        List<Object> arguments = new ArrayList<>();
        if (accept("(") && !accept(")")) {
            do {
                arguments.add(value());
            } while (accept(","));
            if (!accept(")")) {
                throw refusal("a bracket is not closed");
            }
        }
        for (var candidate : (receiver == null ? Nadir.class : receiver.getClass()).getMethods()) {
            Class<?>[] types = candidate.getParameterTypes();
            if (candidate.getName().equals(name)
                    && types.length == arguments.size()
                    && Modifier.isStatic(candidate.getModifiers()) == (receiver == null)
                    && candidate.getReturnType().getPackageName().startsWith("dev.nadir.solver")
                    && IntStream.range(0, types.length)
                            .allMatch(k -> converted(arguments.get(k), types[k]).isPresent())) {
                try {
                    return candidate.invoke(
                            receiver,
                            IntStream.range(0, types.length)
                                    .mapToObj(k -> converted(arguments.get(k), types[k])
                                            .orElseThrow())
                                    .toArray());
                } catch (ReflectiveOperationException failed) {
                    throw failed.getCause() instanceof IllegalArgumentException refused
                            ? refused
                            : refusal(name + " failed");
                }
            }
        }
        throw refusal("there is no " + name + " with such arguments");
    }

    private static Optional<Object> converted(Object value, Class<?> type) {
        if (value instanceof Double number && (type == int.class || type == long.class)) {
            return Optional.<Object>of(number.intValue()).filter(whole -> number == number.intValue());
        }
        return Optional.of(value)
                .filter(given -> type.isInstance(given) || (type == double.class && given instanceof Double));
    }
}
