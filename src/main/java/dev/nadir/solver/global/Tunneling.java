package dev.nadir.solver.global;

import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Require;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tunneling (Levy and Montalvo, 1985). A minimisation phase finds a local minimum x*. A tunneling phase then seeks a
 * zero of T(x) = (f(x) − f(x*))/‖x − x*‖^2λ, whose pole keeps it away from x*; the next minimisation starts there.
 */
public final class Tunneling extends GlobalMethod {
    /** Above 1, so that T has a pole even where f − f* vanishes as a square. */
    private static final double LAMBDA = 1.5;

    private static final int ATTEMPTS = 100;

    private final double lambda;
    private final int attempts;
    private final @Nullable Method inner;

    /** The method with its default options. */
    public Tunneling() {
        this(LAMBDA, ATTEMPTS, null);
    }

    private Tunneling(double lambda, int attempts, @Nullable Method inner) {
        this.lambda = lambda;
        this.attempts = attempts;
        this.inner = inner;
    }

    /** The strength λ of the poles. The default is 1.5. */
    public Tunneling lambda(double strength) {
        return new Tunneling(Require.positive("lambda", strength), attempts, inner);
    }

    /** Stops after this many tunnels in a row that lead nowhere. The default is 100. */
    public Tunneling attempts(int count) {
        return new Tunneling(lambda, Require.atLeast("attempts", count, 1), inner);
    }

    /** The method of the minimisation phase. It must take bounds. */
    public Tunneling inner(Method method) {
        return new Tunneling(lambda, attempts, Require.present("inner", method));
    }

    @Override
    public String name() {
        return new MethodName("tunneling()")
                .option("lambda", lambda, LAMBDA)
                .option("attempts", attempts, ATTEMPTS)
                .option("inner", inner, null)
                .toString();
    }

    @Override
    Optional<Method> chosenLocal() {
        return Optional.ofNullable(inner);
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new TunnelingPhases(search, lambda, attempts);
    }
}
