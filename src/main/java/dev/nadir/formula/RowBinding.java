package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Contribution;
import dev.nadir.graph.Graph;
import dev.nadir.graph.GraphResiduals;
import dev.nadir.graph.Node;
import dev.nadir.model.Residuals;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** An equation bound to rows of data. Names that are columns take each row's value, and the others are parameters. */
@Internal
public final class RowBinding {
    private final Symbols symbols;
    private final Variables parameters;
    private final int rows;
    private final Relation equation;

    private RowBinding(Relation equation, Symbols symbols, int rows) {
        this.symbols = symbols;
        this.rows = rows;
        parameters = new Variables(Variables.inOrder(symbols, List.of()), equation.parts(), symbols, Labels.NONE);
        this.equation = equation;
    }

    /**
     * Binds the names, or throws a {@link FormulaException}.
     *
     * @param columns arrays of one length, which are kept without copying; they may include ones that are not used
     * @param given as in a {@link BindingContext}; a given name is not a column
     * @param startNames the names that are parameters even if they are e or pi
     */
    public static RowBinding of(
            Relation equation, Map<String, double[]> columns, Map<String, ?> given, Set<String> startNames) {
        int[] lengths =
                columns.values().stream().mapToInt(c -> c.length).distinct().toArray();
        if (lengths.length != 1) {
            throw new IllegalArgumentException("A fit needs one column or more, all of the same length.");
        }
        ScalarForm form = ScalarForm.of(null, List.of(equation), BindingContext.of(given, startNames), columns);
        if (form.relations().get(0).isFamily()) {
            throw equation.right
                    .span()
                    .error(
                            "A model gives one number for each row, and this is an array. Take its entries by their indices.");
        }
        return new RowBinding(form.relations().get(0), form.symbols(), lengths[0]);
    }

    /** A function of one part, or of the difference of two, in every row. */
    private Residuals byRow(List<Syntax> parts, BiFunction<Graph, Node, Node> outer) {
        Lowering lowering = new Lowering(symbols, parameters, rows);
        Node value = outer.apply(lowering.graph, lowering.difference(parts));
        return new GraphResiduals(
                lowering.graph,
                List.of(new Contribution(lowering.row, value, List.of(lowering.row))),
                rows,
                parameters.size(),
                x -> Diagnosis.of(parts, symbols, parameters, rows, x));
    }

    /** The parameters' names, in natural order. */
    public List<String> parameters() {
        return parameters;
    }

    /** The right side minus the left, in each row. */
    public Residuals residuals() {
        return residuals((graph, difference) -> difference);
    }

    /** A function of that difference, which {@code outer} adds to its graph. */
    public Residuals residuals(BiFunction<Graph, Node, Node> outer) {
        return byRow(List.of(equation.right, equation.left), outer);
    }

    /** The left side, in each row. */
    public Residuals left() {
        return byRow(List.of(equation.left), (graph, side) -> side);
    }

    /** The right side, in each row. */
    public Residuals right() {
        return byRow(List.of(equation.right), (graph, side) -> side);
    }
}
