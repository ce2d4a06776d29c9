package dev.nadir.solver.direct;

import static dev.nadir.linalg.Vectors.maxNorm;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.solver.linesearch.LineSearcher;
import dev.nadir.text.Require;
import java.util.Optional;

/** The method of the coordinate directions: a line search without derivatives along each axis in turn. */
public final class CoordinateSearch extends DirectMethod {
    private static final LineSearch USUAL = LineSearch.parabolic();

    private final LineSearch search;

    /** With the parabolic search. */
    public CoordinateSearch() {
        this(USUAL);
    }

    private CoordinateSearch(LineSearch search) {
        this.search = search;
    }

    /** This method with another line search. One that needs a descent direction takes its sign from the gradient. */
    public CoordinateSearch lineSearch(LineSearch lineSearch) {
        return new CoordinateSearch(Require.present("The line search", lineSearch));
    }

    @Override
    public String name() {
        return new MethodName("coordinateSearch()")
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    public boolean callsUser() {
        return search.callsUser();
    }

    @Override
    public Stepper start(Run run) {
        int n = run.dimension();
        LineSearcher searcher = new LineSearcher(run, search);
        return new Stepper() {
            private Point current = run.start();
            private int axis = -1;
            private boolean fine;

            @Override
            public Step next() {
                for (int failures = 0; failures < n || searcher.goesFiner(current); failures++) {
                    run.poll();
                    axis = (axis + 1) % n;
                    Optional<LineSearcher.Accepted> accepted = searcher.eitherWay(current, Vectors.unit(n, axis));
                    if (accepted.isPresent()) {
                        current = accepted.get().point();
                        fine = Math.abs(accepted.get().alpha()) <= RESOLUTION * Math.max(1, maxNorm(current.x()));
                        return accepted.get()
                                .step()
                                .figure("along", run.model().variables().get(axis));
                    }
                }
                return Step.finished("No axis leads lower.");
            }

            @Override
            public boolean ready() {
                return fine || search.needsDescent();
            }
        };
    }
}
