package dev.nadir.model;

import java.io.Serializable;

/** The model of a fit as code, such as {@code (t, p) -> p[0] * exp(-p[1] * t)}. */
@FunctionalInterface
public interface ModelLambda extends Serializable {
    /** The prediction at the predictor {@code t}, with the parameters {@code p}. It must not change them. */
    double at(double t, double[] p);
}
