package dev.nadir;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** Expectations of a number, or of every entry of a vector. */
public final class ValueCheck extends Check {
    private final double[] found;

    ValueCheck(String name, double[] found) {
        super(name);
        this.found = found.clone();
    }

    /** Expects these numbers, each to within an absolute tolerance: {@code near(1e-6, 0.5)}. */
    public ValueCheck near(double tolerance, double... expected) {
        expectNear(subject(), found, tolerance, expected);
        return this;
    }

    /** Expects no more than {@code bound}. */
    public ValueCheck atMost(double bound) {
        return expectEach(value -> value <= bound, "of at most " + text(bound));
    }

    /** Expects no less than {@code bound}. */
    public ValueCheck atLeast(double bound) {
        return expectEach(value -> value >= bound, "of at least " + text(bound));
    }

    private ValueCheck expectEach(DoublePredicate test, String wish) {
        expect(found.length > 0 && Arrays.stream(found).allMatch(test), subject() + " " + wish, () -> text(found));
        return this;
    }

    private String subject() {
        return found.length == 1 ? "a value" : "values";
    }
}
