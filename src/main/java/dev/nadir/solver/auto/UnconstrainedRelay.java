package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Methods that take turns. The first usually finishes alone. If it stalls or drags, each of the
 * others sets out from the start, since another path may avoid the trap; after that they go on from the lowest point.
 */
final class UnconstrainedRelay implements Stepper {
    private static final int MOST_ESCAPES = 100;
    private static final int MOST_TURNS = 40;

    /** Well short of the growth at which the driver ends the whole run. */
    private static final double FAR = 1e12;

    /** A step that gains no more than this part of the fall so far is on a tail. */
    private static final double LEVELLING = 1e-6;

    /**
     * A method that can take over at any point.
     *
     * @param iterations the length of its first turn; each round doubles it
     */
    record Runner(String name, int iterations, Function<Point, Stepper> start) {}

    private final Run run;
    private final List<Runner> runners;
    private final String reason;
    private final int fromStart;
    private Point current;
    private Point best;
    private Stepper active;
    private int turn;
    private double left;
    private double turnValue;
    private int idleTurns;
    private int escapes;

    /** With {@code retry} unset, the later methods never go back to the start. */
    UnconstrainedRelay(Run run, List<Runner> runners, boolean retry, String reason) {
        this.run = run;
        this.runners = runners;
        this.reason = reason;
        this.fromStart = retry ? runners.size() : 1;
        current = run.start();
        best = current;
        turnValue = current.value();
        left = runners.get(0).iterations;
        active = runners.get(0).start.apply(current);
    }

    @Override
    public Step next() {
        Step step = left-- > 0 ? active.next() : handOver();
        while (step.point().isEmpty()) {
            if (leading() && run.settled(current)) {
                return escape().orElse(step);
            }
            Optional<Step> offThePlateau = leading() && current.gradientNorm() == 0 ? leave() : Optional.empty();
            if (offThePlateau.isPresent()) {
                return offThePlateau.get();
            }
            if (idleTurns >= runners.size() || turn >= MOST_TURNS) {
                return leading() ? step : moveTo(Step.to(best).note("back to the lowest point"));
            }
            step = handOver();
        }
        return moveTo(strays(step.point().orElseThrow()) ? handOver() : step);
    }

    /** Whether a method is heading for infinity with nothing to gain on its first turn. */
    private boolean strays(Point to) {
        double size = norm(to.x());
        boolean far = size > FAR * Math.max(1, norm(run.start().x())) && size > 1.5 * norm(current.x());
        boolean levelling =
                current.value() - to.value() <= LEVELLING * (run.start().value() - to.value());
        return far && levelling && turn < fromStart && to.value() <= current.value();
    }

    private Step handOver() {
        turn++;
        idleTurns = turn > fromStart && StallDetector.level(turnValue, best.value()) ? idleTurns + 1 : 0;
        if (idleTurns >= runners.size()) {
            return Step.finished("No method lowers f any further.");
        }
        Runner runner = runners.get(turn % runners.size());
        turnValue = best.value();
        left = Math.scalb((double) runner.iterations, turn / runners.size());
        current = turn < fromStart ? run.start() : best;
        active = runner.start.apply(current);
        // The move is a row of its own, so that the driver's latest iterate is the one that the method goes on from.
        return Step.to(current).note((turn < fromStart ? "started again with " : "switched to ") + runner.name);
    }

    private Step moveTo(Step step) {
        current = step.point().orElseThrow();
        best = leading() ? current : best;
        return step;
    }

    private boolean leading() {
        return current.value() <= best.value() || StallDetector.level(best.value(), current.value());
    }

    @Override
    public boolean ready() {
        return leading() && active.ready();
    }

    @Override
    public Optional<Step> escape() {
        // A minimum that took more than one method may not be the one that the others would reach.
        return leave().or(() -> turn > 0 && turn + 1 < fromStart ? Optional.of(moveTo(handOver())) : Optional.empty());
    }

    private Optional<Step> leave() {
        Optional<Point> lower = escapes++ < MOST_ESCAPES ? UnconstrainedEscape.from(run, current) : Optional.empty();
        return lower.map(point -> {
            active = runners.get(0).start.apply(point);
            left = runners.get(0).iterations;
            return moveTo(Step.to(point).note("left a stationary point that is no minimum"));
        });
    }

    @Override
    public List<Detail> summary() {
        String others =
                turn == 0 ? "" : " It did not finish alone, so other methods took turns; the table's notes show where.";
        return List.of(new Detail.Remark("Nadir chose " + runners.get(0).name + ", because " + reason + "." + others));
    }
}
