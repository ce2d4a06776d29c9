package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.definition.Objective;
import java.util.Collection;

/** A function that the user has declared a log-likelihood, so that its maximum has standard errors. */
@Internal
public record Likelihood(Objective function) implements Objective {

    @Override
    public Bound bind(Inputs inputs) {
        return function.bind(inputs);
    }

    @Override
    public Collection<String> names() {
        return function.names();
    }

    @Override
    public String text() {
        return function.text();
    }

    @Override
    public String latex() {
        return function.latex();
    }

    @Override
    public boolean isLambda() {
        return function.isLambda();
    }
}
