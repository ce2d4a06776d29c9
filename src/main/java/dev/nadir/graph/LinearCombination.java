package dev.nadir.graph;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Takes a node apart into Σ weight·term, through sums, differences and constant factors. */
final class LinearCombination {
    private LinearCombination() {}

    /** The terms with their weights, oldest first. A loop is one term, and so is a constant. */
    static NavigableMap<Node, Double> of(Node root) {
        NavigableMap<Node, Double> pending = new TreeMap<>(Map.of(root, 1.0));
        NavigableMap<Node, Double> terms = new TreeMap<>();
        while (!pending.isEmpty()) {
            Map.Entry<Node, Double> youngest = pending.pollLastEntry();
            Node node = youngest.getKey();
            double weight = youngest.getValue();
            boolean product = node.op == Op.MULTIPLY || node.op == Op.CHAIN;
            if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
                pending.merge(node.a, weight, Double::sum);
                pending.merge(node.b, node.op == Op.ADD ? weight : -weight, Double::sum);
            } else if (node.op == Op.NEGATE) {
                pending.merge(node.a, -weight, Double::sum);
            } else if (product && node.a.isConstant()) {
                pending.merge(node.b, weight * node.a.number, Double::sum);
            } else if (product && node.b.isConstant()) {
                pending.merge(node.a, weight * node.b.number, Double::sum);
            } else if (node.op == Op.DIVIDE && node.b.isConstant()) {
                pending.merge(node.a, weight / node.b.number, Double::sum);
            } else if (weight != 0) {
                terms.put(node, weight);
            }
        }
        return terms;
    }

    /** The number of rounds of a loop whose range is fixed; 0 for any other node. */
    static int rounds(Node node) {
        return node.op == Op.SUM && node.b.a.isConstant() && node.b.b.isConstant()
                ? (int) Math.max(0, node.b.b.number - node.b.a.number + 1)
                : 0;
    }
}
