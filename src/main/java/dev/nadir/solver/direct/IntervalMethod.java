package dev.nadir.solver.direct;

import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A method for one variable on an interval. It finds the minimiser if there is just one, and otherwise a local one. */
public final class IntervalMethod extends DirectMethod {
    private enum Kind {
        GOLDEN_SECTION("goldenSection()"),
        BISECTION("bisection()"),
        BRENT("brent()");

        private final String call;

        Kind(String call) {
            this.call = call;
        }
    }

    private final Kind kind;

    private IntervalMethod(Kind kind) {
        this.kind = kind;
    }

    /** Shrinks the interval by 0.618 with each value (Kiefer, 1953). */
    public static IntervalMethod goldenSection() {
        return new IntervalMethod(Kind.GOLDEN_SECTION);
    }

    /** Halves the interval by the sign of f′ at its middle. */
    public static IntervalMethod bisection() {
        return new IntervalMethod(Kind.BISECTION);
    }

    /** Parabolas, safeguarded by golden sections (Brent, 1973). */
    public static IntervalMethod brent() {
        return new IntervalMethod(Kind.BRENT);
    }

    @Override
    public String name() {
        return kind.call;
    }

    @Override
    public boolean usesGradient() {
        return kind == Kind.BISECTION;
    }

    @Override
    public boolean startsAt(Point start) {
        return true;
    }

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        if (!model.constraints().isEmpty()) {
            return super.refusal(model);
        }
        if (model.dimension() != 1) {
            return Optional.of("is for one variable, and this problem has " + model.dimension()
                    + ". Use nelderMead(), or leave out using(…).");
        }
        return model.bounds().finite()
                ? Optional.empty()
                : Optional.of("needs a finite interval. Give one with within(a, b), or use bfgs().");
    }

    @Override
    public Stepper start(Run run) {
        return new Narrowing(run);
    }

    private final class Narrowing implements Stepper {
        private final Run run;
        private final double left;
        private final double right;
        private double a;
        private double b;
        private @Nullable Bracket section;
        private Point current;
        private boolean endTried;

        Narrowing(Run run) {
            this.run = run;
            this.left = run.model().bounds().lower(0);
            this.right = run.model().bounds().upper(0);
            this.a = left;
            this.b = right;
            this.current = run.start();
        }

        private Point at(double x) {
            return run.at(new double[] {Math.max(left, Math.min(right, x))});
        }

        private double tolerance() {
            return RESOLUTION / 4 * Math.max(Math.abs(current.x()[0]), 1e-3 * Math.min(1, right - left));
        }

        @Override
        public Step next() {
            if (b - a <= 4 * tolerance()) {
                return tryEnd();
            }
            String note = kind == Kind.BISECTION ? bisect() : section();
            return Step.to(current)
                    .figure("a", a)
                    .figure("b", b)
                    .figure("width", b - a)
                    .note(note);
        }

        private String bisect() {
            double middle = (a + b) / 2;
            current = at(middle);
            // Where f is undefined, keep the side that holds the start.
            double slope = current.smooth()
                    ? current.gradient()[0]
                    : middle - run.start().x()[0];
            boolean flatMinimum = slope == 0 && current.smooth() && current.hessian()[0][0] > 0;
            a = slope <= 0 ? middle : a;
            b = slope > 0 || flatMinimum ? middle : b;
            return "";
        }

        private String section() {
            if (section == null) {
                double first = a + Bracket.GOLDEN * (b - a);
                section = new Bracket(this::at, a, b, first, at(first), kind == Kind.BRENT);
            }
            section.shrink(tolerance());
            a = section.lower();
            b = section.upper();
            current = section.best();
            return kind == Kind.GOLDEN_SECTION ? "" : section.wasParabolic() ? "parabola" : "golden section";
        }

        /** The interval has closed in on one of its first ends, where no trial ever falls. */
        private Step tryEnd() {
            if (!endTried && (a == left || b == right)) {
                endTried = true;
                Point end = at(a == left ? left : right);
                if (rank(end) <= rank(current)) {
                    current = end;
                    return Step.to(end).note("end point");
                }
            }
            return Step.finished("The interval has shrunk to " + Numbers.brief(b - a) + ".");
        }

        @Override
        public boolean ready() {
            return endTried;
        }
    }
}
