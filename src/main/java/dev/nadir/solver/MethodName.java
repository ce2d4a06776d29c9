package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Builds a method's name: the DSL call that makes it, with the options that differ from their defaults. */
@Internal
public final class MethodName {
    private final StringBuilder text;

    /** Starts with a call such as "lbfgs()". */
    public MethodName(String call) {
        text = new StringBuilder(call);
    }

    public MethodName option(String name, double value, double usual) {
        return Double.compare(value, usual) == 0 ? this : call(name, Numbers.text(value, 12));
    }

    /** Adds an option whose value is known by its {@code toString()}. */
    public MethodName option(String name, @Nullable Object value, @Nullable Object usual) {
        return value == null || value.toString().equals(String.valueOf(usual)) ? this : call(name, value.toString());
    }

    public MethodName flag(String name, boolean set) {
        return set ? call(name, "") : this;
    }

    private MethodName call(String name, String argument) {
        text.append('.').append(name).append('(').append(argument).append(')');
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
