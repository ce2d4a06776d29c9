package dev.nadir;

import dev.nadir.text.Numbers;

/** A function of fitted parameters, with its standard error by the delta method. */
public final class Estimate {
    private final String formula;
    private final double value;
    private final double standardError;

    Estimate(String formula, double value, double standardError) {
        this.formula = formula;
        this.value = value;
        this.standardError = standardError;
    }

    /** The function at the fitted parameters. */
    public double value() {
        return value;
    }

    /** Its standard error; infinite if the data do not determine it. */
    public double standardError() {
        return standardError;
    }

    /** The formula, its value and its standard error. */
    @Override
    public String toString() {
        return formula + " = " + Numbers.text(value, 7) + ", with a standard error of "
                + Numbers.text(standardError, 4);
    }
}
