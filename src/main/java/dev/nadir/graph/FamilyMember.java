package dev.nadir.graph;

import dev.nadir.model.Degree;
import dev.nadir.model.Family;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.util.Optional;
import java.util.function.Function;

/** One row of a family. It gets a graph of its own only if something asks for it alone. */
final class FamilyMember extends GraphSource implements Family.Member, Expression {
    private final GraphFamily family;
    private final int row;
    private final Lazy<ScalarFunction> alone;

    FamilyMember(
            GraphFamily family, Graph graph, int row, int dimension, Function<double[], Optional<String>> diagnosis) {
        super(dimension, diagnosis);
        this.family = family;
        this.row = row;
        alone = new Lazy<>(graph, () -> {
            Graph own = new Graph();
            return new GraphFunction(own, family.copy(row, own), dimension, this::whyUndefined);
        });
    }

    @Override
    public Family family() {
        return family;
    }

    @Override
    public int row() {
        return row;
    }

    @Override
    public Degree degree() {
        return family.degree(row);
    }

    @Override
    public Optional<Affine> affineInOne(double[] origin) {
        return family.affine(row);
    }

    @Override
    public Optional<Node> copyInto(Graph target) {
        return Optional.of(family.copy(row, target));
    }

    @Override
    public double value(double[] x) {
        return alone.get().value(x);
    }

    @Override
    public double valueAndGradient(double[] x, double[] gradient) {
        return alone.get().valueAndGradient(x, gradient);
    }

    @Override
    public double[][] hessian(double[] x) {
        return alone.get().hessian(x);
    }

    @Override
    public double[] hessianProduct(double[] x, double[] v) {
        return alone.get().hessianProduct(x, v);
    }

    @Override
    public Optional<int[]> support() {
        return alone.get().support();
    }

    @Override
    public Optional<Rounding> rounding(double[] x) {
        return alone.get().rounding(x);
    }

    @Override
    public boolean kinked() {
        return family.kinked() && family.greatest(row, node -> node.kinked ? 1 : 0) > 0;
    }
}
