package dev.nadir.solver.descent;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Require;
import java.util.function.Function;

/** A descent method whose direction comes from the user's rule. */
public final class OwnDescent extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.armijo();

    private final String name;
    private final Function<Position, double[]> rule;

    /** With Armijo's search. */
    public OwnDescent(String name, Function<Position, double[]> rule) {
        this(Require.present("The name", name), Require.present("The direction rule", rule), USUAL);
    }

    private OwnDescent(String name, Function<Position, double[]> rule, LineSearch search) {
        super(search);
        this.name = name;
        this.rule = rule;
    }

    @Override
    public OwnDescent lineSearch(LineSearch lineSearch) {
        return new OwnDescent(name, rule, lineSearch);
    }

    @Override
    public String name() {
        return new MethodName(name).option("lineSearch", search, USUAL).toString();
    }

    @Override
    public boolean callsUser() {
        return true;
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            private int iteration;

            @Override
            public double[] from(Point at) {
                double[] d = Require.present("The direction of " + name, rule.apply(new Position(at, iteration++)));
                if (d.length != run.dimension()) {
                    throw new IllegalArgumentException("The direction of " + name + " has " + d.length
                            + " entries. Return one for each of the " + run.dimension() + " variables.");
                }
                return d.clone();
            }
        };
    }
}
