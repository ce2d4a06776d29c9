package dev.nadir.graph;

import dev.nadir.model.Derivatives;
import dev.nadir.model.FunctionTraits;
import java.util.Optional;
import java.util.function.Function;

/** What every function made from a graph tells about itself: it is exact and pure. */
abstract class GraphSource implements FunctionTraits {
    final int dimension;
    private final Function<double[], Optional<String>> diagnosis;

    GraphSource(int dimension, Function<double[], Optional<String>> diagnosis) {
        this.dimension = dimension;
        this.diagnosis = diagnosis;
    }

    @Override
    public Optional<String> whyUndefined(double[] x) {
        return diagnosis.apply(x);
    }

    @Override
    public boolean pure() {
        return true;
    }

    @Override
    public Derivatives derivatives() {
        return Derivatives.EXACT;
    }

    @Override
    public int dimension() {
        return dimension;
    }
}
