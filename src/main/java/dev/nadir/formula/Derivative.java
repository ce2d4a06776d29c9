package dev.nadir.formula;

import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Refuses the notations for a derivative, y′ and dy/dt, which would otherwise read as a transpose and a quotient. */
final class Derivative {
    static final String REMEDY =
            "A formula cannot hold a derivative. Write the solution of the differential equation, or its"
                    + " steps, as in y[k+1] = y[k] + h*v[k] for k = 0..n-1.";

    /** The dt of dy/dt, and the dt2 of d2y/dt2. */
    private static final Pattern DIFFERENTIAL = Pattern.compile("d\\p{L}2?");

    private Derivative() {}

    /** The mistake of a prime on what is no array. */
    static FormulaException prime(Span primed) {
        return primed.error("The prime in " + primed.brief()
                + " stands on a number, and only a vector or a matrix has a transpose. " + REMEDY);
    }

    /** A name such as dt is a differential if it has no value, and does nothing but divide another such name. */
    static void refuseQuotients(Usage usage) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        usage.visit(part -> {
            if (part instanceof Factors product) {
                boolean above = false;
                for (Factor factor : product.factors()) {
                    String name = stem(factor.operand());
                    if (factor.divides()
                            && above
                            && DIFFERENTIAL.matcher(name).matches()
                            && usage.open(name)
                            && counts.merge(name, 1, Integer::sum)
                                    == usage.uses(name).size()) {
                        throw product.span()
                                .error(product.span().brief() + " reads as a derivative. " + REMEDY + " If " + name
                                        + " is a variable, name it in from(Map.of(\"" + name + "\", 1)).");
                    }
                    above |= !factor.divides() && name.startsWith("d") && !usage.valued(name);
                }
            }
        });
    }

    /** The name that a factor is, but for a sign, brackets or a power; otherwise empty. */
    private static String stem(Syntax factor) {
        if (factor instanceof Name name) {
            return name.name();
        }
        List<Syntax> parts = factor.parts();
        return factor instanceof Negation
                        || factor instanceof Group
                        || (factor instanceof Call call && call.function() == Builtin.POW)
                ? stem(parts.get(0))
                : "";
    }
}
