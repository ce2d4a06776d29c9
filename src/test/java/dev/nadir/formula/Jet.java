package dev.nadir.formula;

/**
 * A hyper-dual number (Fike and Alonso, 2011): a value with its derivatives along u, along v, and along both. It checks
 * the graph by a method that shares nothing with it.
 */
record Jet(double value, double du, double dv, double duv) {
    static Jet of(double constant) {
        return new Jet(constant, 0, 0, 0);
    }

    Jet plus(Jet b) {
        return new Jet(value + b.value, du + b.du, dv + b.dv, duv + b.duv);
    }

    Jet times(Jet b) {
        return new Jet(
                value * b.value,
                du * b.value + value * b.du,
                dv * b.value + value * b.dv,
                duv * b.value + du * b.dv + dv * b.du + value * b.duv);
    }

    /** A function of this number, from its value and its first two derivatives here. */
    Jet through(double f, double slope, double curvature) {
        return new Jet(f, slope * du, slope * dv, slope * duv + curvature * du * dv);
    }

    Jet negated() {
        return times(of(-1));
    }

    Jet power(double p) {
        return through(Math.pow(value, p), p * Math.pow(value, p - 1), p * (p - 1) * Math.pow(value, p - 2));
    }

    Jet exp() {
        return through(Math.exp(value), Math.exp(value), Math.exp(value));
    }

    Jet log() {
        return through(Math.log(value), 1 / value, -1 / (value * value));
    }

    Jet sin() {
        return through(Math.sin(value), Math.cos(value), -Math.sin(value));
    }

    Jet cos() {
        return plus(of(Math.PI / 2)).sin();
    }

    Jet atan() {
        double q = 1 / (1 + value * value);
        return through(Math.atan(value), q, -2 * value * q * q);
    }

    Jet asin() {
        return times(of(1).plus(times(this).negated()).power(-0.5)).atan();
    }

    /** cosh for the sign 1, and sinh for −1. */
    Jet hyperbolic(double sign) {
        return exp().plus(negated().exp().times(of(sign))).times(of(0.5));
    }
}
