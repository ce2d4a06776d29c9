package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.formula.Relation;
import dev.nadir.formula.Usage;
import dev.nadir.lambda.Lambdas;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.model.Quadratic;
import dev.nadir.model.ScalarLambda;
import dev.nadir.model.VectorLambda;
import dev.nadir.text.Require;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of objective, but for fits. */
@Internal
public final class Objectives {
    private Objectives() {}

    /** A formula. */
    public record Written(Formula formula) implements Objective {
        @Override
        public Bound bind(Inputs in) {
            Binding binding = Binding.of(
                    formula,
                    in.relations(),
                    Usage.ofObjective(formula, in.relations(), in.context()).settled());
            return Bound.of(binding, 0, x -> new Functions(binding.objective(), null));
        }

        @Override
        public Collection<String> names() {
            return formula.names();
        }

        @Override
        public String text() {
            return formula.text();
        }

        @Override
        public String latex() {
            return formula.latex();
        }
    }

    /** Equations, F(x) = 0. */
    public record Equations(List<Relation> equations) implements Objective {
        @Override
        public Bound bind(Inputs in) {
            List<Relation> all =
                    Stream.concat(equations.stream(), in.relations().stream()).toList();
            Binding binding = Binding.of(
                    null,
                    all,
                    Usage.ofEquations(equations, in.relations(), in.context()).settled());
            Functions functions = Functions.of(binding.residuals(equations.size()));
            return Bound.of(binding, equations.size(), x -> functions);
        }

        @Override
        public Collection<String> names() {
            return equations.stream()
                    .flatMap(equation -> equation.names().stream())
                    .toList();
        }

        @Override
        public String verb() {
            return "solve";
        }

        @Override
        public String text() {
            return equations.stream().map(Relation::text).collect(Collectors.joining(", "));
        }

        @Override
        public String latex() {
            return ProblemText.lines(equations.stream().map(Relation::latex).toList());
        }

        @Override
        public boolean roots() {
            return true;
        }
    }

    /** ½x′Qx + c′x. */
    public record Matrix(Quadratic quadratic) implements Objective {
        /** Refuses arrays that do not fit, and keeps the symmetric part of Q, which is all that f depends on. */
        public static Matrix of(double[][] q, double[] c) {
            int n = Require.present("c", c).length;
            if (n == 0
                    || Require.present("Q", q).length != n
                    || Arrays.stream(q).anyMatch(row -> row.length != n)) {
                throw new IllegalArgumentException(
                        "Q must be n × n for the n entries of c, and n at least 1. Here c has " + n + " entries.");
            }
            if (!Matrices.finite(q) || !Vectors.finite(c)) {
                throw new IllegalArgumentException("Q or c has an entry that is not finite. Give finite numbers.");
            }
            return new Matrix(new Quadratic(Vectors.symmetricPart(q), c.clone()));
        }

        @Override
        public Bound bind(Inputs in) {
            return indexed(in, quadratic.dimension(), x -> new Functions(quadratic, null));
        }

        @Override
        public String text() {
            return "x'Qx/2 + c'x";
        }

        @Override
        public String latex() {
            return "\\tfrac{1}{2}\\,x^{\\top} Q\\,x + c^{\\top} x";
        }
    }

    /** The user's code, which {@code trace} turns into functions at a point. */
    public record Code(String text, String latex, Function<double[], Functions> trace) implements Objective {
        public static Code scalar(ScalarLambda f) {
            var maker = Lambdas.scalar(Require.present("The function", f));
            return new Code("f(x), a lambda", "f(x)", x -> new Functions(maker.apply(x), null));
        }

        public static Code squares(VectorLambda r) {
            var maker = Lambdas.vector(Require.present("The residuals", r));
            return new Code("‖r(x)‖², r a lambda", "\\lVert r(x) \\rVert^2", x -> Functions.of(maker.apply(x)));
        }

        @Override
        public Bound bind(Inputs in) {
            if (in.context().length() < 0) {
                throw new IllegalArgumentException(
                        "A lambda does not say how many variables it has. Give a start with from(…), or bounds as two arrays.");
            }
            return indexed(in, in.context().length(), trace);
        }

        @Override
        public boolean isLambda() {
            return true;
        }
    }

    /** Binds an objective that has no names of its own: the constraints may give it some. */
    static Objective.Bound indexed(Objective.Inputs in, int n, Function<double[], Objective.Functions> functions) {
        BindingContext context = in.context();
        if (in.relations().isEmpty() && context.given().isEmpty()) {
            return new Objective.Bound(Model.indexedNames(n), List.of(), functions, List.of(), false);
        }
        return Objective.Bound.of(
                Binding.of(
                        null,
                        in.relations(),
                        Usage.ofLambda(in.relations(), context.ofLambda(n)).settled()),
                0,
                functions);
    }
}
