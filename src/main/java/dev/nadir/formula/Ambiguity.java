package dev.nadir.formula;

import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Span;
import java.util.List;

/** Refuses a product without a sign wherever people read it in two ways: 1/2x, e^2x and √2x. */
final class Ambiguity {
    private Ambiguity() {}

    /** Checks that {@code next} may follow the factors with no sign between them. */
    static void check(List<Factor> factors, Syntax next) {
        Factor last = factors.get(factors.size() - 1);
        Span right = next.span();
        if (last.divides()) {
            Span top = factors.get(0)
                    .operand()
                    .span()
                    .to(factors.get(factors.size() - 2).operand().span());
            throw refusal(top, top.brief() + "/", last.operand().span(), right);
        }
        Syntax left = last.operand() instanceof Negation negation ? negation.operand() : last.operand();
        if (!(left instanceof Call call)) {
            return;
        }
        Syntax end = call.parts().get(call.parts().size() - 1);
        boolean open = end.span().end() == call.span().end() && !(end instanceof Group);
        String lead = new Span(right.source(), call.span().start(), end.span().start())
                .brief()
                .strip();
        if (open && call.function() == Builtin.SQRT) {
            throw refusal(call.span(), lead, end.span(), right);
        }
        boolean touches = end.span().end() == right.start();
        boolean raised = lead.length() <= call.parts().get(0).span().brief().length();
        if (open && touches && !raised && !isMonomial(call.parts().get(0), end)) {
            throw refusal(call.span(), lead, end.span(), right);
        }
    }

    /** Whether the power is like those in 3x^2y and (x - 1)^2(x + 2), which everyone ends after the whole number. */
    private static boolean isMonomial(Syntax base, Syntax exponent) {
        boolean exponential = base instanceof Literal
                || (base instanceof Name name && name.name().equals("e"));
        return !exponential && exponent instanceof Literal literal && literal.value() == Math.rint(literal.value());
    }

    private static FormulaException refusal(Span first, String lead, Span middle, Span right) {
        return right.error(first.to(right).brief() + " is ambiguous: write (" + lead + middle.brief() + ")*"
                + right.brief() + " or " + lead + "(" + middle.brief() + "*" + right.brief() + ").");
    }
}
