package dev.nadir.solver.global;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Step;
import dev.nadir.solver.global.search.RandomDraws;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * Differential evolution (Storn and Price, 1997), in the form rand/1/bin. Each member x meets a trial that takes each
 * coordinate, with probability CR, from a + F(b − c), where a, b and c are other members; the lower of the two stays.
 * Unless they are given, each member carries its own F and CR and now and then draws new ones (Brest and others, 2006).
 */
public final class DifferentialEvolution extends GlobalMethod {
    /** The chance that a member tries a new F, and that it tries a new CR. */
    private static final double RENEWAL = 0.1;

    /** The population has gathered once it spans this share of the box in every variable. */
    private static final double GATHERED = 1e-4;

    /** Or once its values span this share of the gain since the first generation, as they do among several equal minima. */
    private static final double LEVEL = 1e-8;

    private final int population;
    private final double weight;
    private final double crossover;

    /** The method with its default options. */
    public DifferentialEvolution() {
        this(0, Double.NaN, Double.NaN);
    }

    private DifferentialEvolution(int population, double weight, double crossover) {
        this.population = population;
        this.weight = weight;
        this.crossover = crossover;
    }

    /** The number of members. The default is 30, and 2 more for each variable. */
    public DifferentialEvolution population(int members) {
        return new DifferentialEvolution(Require.atLeast("population", members, 4), weight, crossover);
    }

    /** A fixed weight F of the difference, above 0 and below 2. */
    public DifferentialEvolution weight(double f) {
        return new DifferentialEvolution(population, Require.between("weight", f, 0, 2), crossover);
    }

    /** A fixed crossover probability CR, from 0 to 1. */
    public DifferentialEvolution crossover(double probability) {
        Require.that(probability >= 0 && probability <= 1, "crossover", probability, "from 0 to 1");
        return new DifferentialEvolution(population, weight, probability);
    }

    @Override
    public String name() {
        return new MethodName("differentialEvolution()")
                .option("population", population, 0)
                .option("weight", weight, Double.NaN)
                .option("crossover", crossover, Double.NaN)
                .toString();
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new Generations(search);
    }

    private record Control(double weight, double crossover) {}

    private final class Generations implements SearchStrategy {
        private final Search search;
        private final RandomDraws dice;
        private final Control[] controls;
        private Sample[] members = {};
        private double first;

        Generations(Search search) {
            this.search = search;
            dice = search.dice;
            controls = new Control[population > 0 ? population : 30 + 2 * search.dimension()];
            Arrays.fill(
                    controls,
                    new Control(Double.isNaN(weight) ? 0.5 : weight, Double.isNaN(crossover) ? 0.9 : crossover));
        }

        @Override
        public Step advance() {
            if (members.length == 0) {
                members = search.at(dice.latinHypercube(controls.length, search.dimension()));
                members[0] = members[0].orLower(search.start());
                first = Arrays.stream(members).mapToDouble(Sample::value).min().orElseThrow();
            } else {
                evolve();
            }
            return search.step("population").figure("spread", spread());
        }

        private void evolve() {
            Control[] tried = Arrays.stream(controls).map(this::renew).toArray(Control[]::new);
            double[][] trials = new double[members.length][];
            Arrays.setAll(trials, i -> trial(i, tried[i]));
            Sample[] rivals = search.at(trials);
            for (int i = 0; i < members.length; i++) {
                if (rivals[i].value() <= members[i].value()) {
                    members[i] = rivals[i];
                    controls[i] = tried[i];
                }
            }
        }

        private Control renew(Control old) {
            return new Control(
                    Double.isNaN(weight) && dice.uniform() < RENEWAL ? 0.1 + 0.9 * dice.uniform() : old.weight,
                    Double.isNaN(crossover) && dice.uniform() < RENEWAL ? dice.uniform() : old.crossover);
        }

        private double[] trial(int i, Control control) {
            int a = other(i, i, i);
            int b = other(i, a, a);
            int c = other(i, a, b);
            double[] u = members[i].u().clone();
            int always = dice.below(u.length);
            for (int k = 0; k < u.length; k++) {
                if (k == always || dice.uniform() < control.crossover) {
                    double v = members[a].u()[k]
                            + control.weight * (members[b].u()[k] - members[c].u()[k]);
                    // Half-way to a bound that was crossed: clamping would pile the members up on it.
                    u[k] = v < 0 ? u[k] / 2 : v > 1 ? (u[k] + 1) / 2 : v;
                }
            }
            return u;
        }

        private int other(int first, int second, int third) {
            int drawn = first;
            while (drawn == first || drawn == second || drawn == third) {
                drawn = dice.below(members.length);
            }
            return drawn;
        }

        private double spread() {
            double widest = 0;
            for (int k = 0; k < search.dimension(); k++) {
                double least = 1;
                double greatest = 0;
                for (Sample member : members) {
                    least = Math.min(least, member.u()[k]);
                    greatest = Math.max(greatest, member.u()[k]);
                }
                widest = Math.max(widest, greatest - least);
            }
            return widest;
        }

        @Override
        public Optional<String> done() {
            if (members.length == 0) {
                return Optional.empty();
            }
            if (spread() < GATHERED) {
                return Optional.of("The population has gathered within " + Numbers.brief(GATHERED) + " of the box.");
            }
            DoubleSummaryStatistics values =
                    Arrays.stream(members).mapToDouble(Sample::value).summaryStatistics();
            // A population that has never left one level is on a plateau, and goes on looking.
            double range = values.getMax() - values.getMin();
            return Double.isFinite(first) && range < LEVEL * (first - values.getMin())
                    ? Optional.of("The members' values agree to " + Numbers.brief(LEVEL) + " of the gain so far.")
                    : Optional.empty();
        }
    }
}
