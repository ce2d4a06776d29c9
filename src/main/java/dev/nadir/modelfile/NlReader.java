package dev.nadir.modelfile;

import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.graph.TermCollector;
import dev.nadir.linalg.Rows;
import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.sparse.EntryList;
import dev.nadir.model.Model;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads AMPL's .nl format, text or binary (Gay, "Writing .nl Files", 2005). Of several objectives it takes the first. */
final class NlReader {
    private static final int HEADER_LINES = 10;
    private static final int MOST_ROWS = 5_000_000;

    private final NlInput in;
    private final int[][] header = new int[HEADER_LINES][];
    private final int n;
    private final int m;
    private final Graph graph = new Graph();
    private final NlExpressions expressions;
    private final TermCollector objective = new TermCollector(graph);
    private final Map<Integer, Node> bodies = new TreeMap<>();
    private final EntryList linear = new EntryList();
    private final double[] start;
    /** The lower and upper sides of the variables, and then of the rows. */
    private final double[][] sides;

    private final Set<Character> seen = new HashSet<>();
    private int objectives;
    private long gradientEntries;
    private boolean maximize;

    private NlReader(byte[] bytes) {
        in = new NlInput(bytes);
        char form = in.letter();
        if (form != 'g' && form != 'b') {
            throw in.fault("an .nl file starts with g or b. Write it again from AMPL, Pyomo or JuMP.");
        }
        in.skipLine();
        for (int k = 1; k < HEADER_LINES; k++) {
            header[k] = new int[8];
            for (int p = 0; p < header[k].length && in.more(); p++) {
                // Each variable, row and entry takes a byte or more, but the lengths of names need not.
                header[k][p] = in.count(
                        "a size in the header",
                        k == 8 || k == 5 ? Integer.MAX_VALUE : k == 1 ? Math.min(MOST_ROWS, in.size()) : in.size());
            }
            if (k == 1 && (header[1][0] == 0 || header[1][5] > 0)) {
                throw in.fault(
                        header[1][0] == 0
                                ? "the model has no variables."
                                : "logical constraints are not supported. State them with algebra.");
            }
            in.skipLine();
        }
        if (form == 'b') {
            in.switchToBinary(header[5][2] == 2 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }
        n = header[1][0];
        m = header[1][1];
        expressions = new NlExpressions(in, graph, n);
        start = new double[n];
        sides = new double[][] {new double[n], new double[n], new double[m], new double[m]};
    }

    static ModelFile read(byte[] bytes) {
        return new NlReader(bytes).model();
    }

    private ModelFile model() {
        while (!in.ended()) {
            segment(in.letter());
        }
        Triplets entries = linear.triplets();
        if (bodies.size() < m
                || objectives < header[1][2]
                || !seen.contains('b')
                || (m > 0 && !seen.contains('r'))
                || entries.size() < header[7][0]
                || gradientEntries < header[7][1]) {
            throw in.cutShort();
        }
        RangedRows rows = new RangedRows(graph, sides[2], sides[3]);
        bodies.forEach(rows::add);
        rows.addLinear(entries);
        return new ModelFile(
                Model.indexedNames(n),
                objective.total(n, x -> Optional.empty()),
                maximize,
                rows.constraints(n, row -> "row " + row),
                sides[0],
                sides[1],
                start,
                integers());
    }

    /** The integers end each group of variables: those nonlinear in both rows and objective, in rows, in the objective, and the rest. */
    private BitSet integers() {
        int[] ends = {header[4][2], header[4][0], header[4][1], n};
        long[] counts = {header[6][2], header[6][3], header[6][4], (long) header[6][0] + header[6][1]};
        BitSet integers = new BitSet();
        for (int k = 0; k < ends.length; k++) {
            if (counts[k] > ends[k] || ends[k] > n) {
                throw new MalformedModel("line", 7, "the header counts more variables of one kind than there are.");
            }
            integers.set(ends[k] - (int) counts[k], ends[k]);
        }
        return integers;
    }

    private void segment(char kind) {
        seen.add(kind);
        switch (kind) {
            case 'C' -> {
                int row = in.count("the row", m - 1);
                in.endLine();
                if (bodies.put(row, expressions.read()) != null) {
                    throw in.fault("the row " + row + " is stated twice.");
                }
            }
            case 'O' -> readObjective();
            case 'V' -> readDefinition();
            case 'J' -> {
                int row = in.count("the row", m - 1);
                pairs(length(), n, (j, value) -> linear.add(row, j, value));
            }
            case 'G' -> {
                boolean first = in.count("the objective", header[1][2] - 1) == 0;
                int count = length();
                gradientEntries += count;
                pairs(count, n, (j, value) -> objective.addLinear(0, j, first ? value : 0));
            }
            case 'x' -> pairs(length(), n, (j, value) -> start[j] = value);
            case 'd' -> pairs(length(), m, (i, value) -> {});
            case 'b' -> readSides("variable", sides[0], sides[1]);
            case 'r' -> readSides("row", sides[2], sides[3]);
            case 'k' -> {
                for (int left = length(); left > 0; left--) {
                    in.integer();
                    in.endLine();
                }
            }
            case 'S' -> skipSuffix();
            default ->
                throw in.fault(
                        kind == 'F'
                                ? "imported functions are not supported. Write the function out in the model."
                                : "no part of an .nl file starts with " + MalformedModel.quoted(String.valueOf(kind))
                                        + ".");
        }
    }

    private int length() {
        int count = in.count("the length of a list", in.size());
        in.endLine();
        return count;
    }

    private void pairs(int count, int range, Rows.Visitor visitor) {
        for (int k = 0; k < count; k++) {
            visitor.entry(in.count("the index", range - 1), in.real(false));
            in.endLine();
        }
    }

    private void readObjective() {
        boolean first = in.count("the objective", header[1][2] - 1) == 0;
        boolean upwards = in.count("the sense", 1) == 1;
        in.endLine();
        Node body = expressions.read();
        objectives++;
        if (first) {
            maximize = upwards;
            objective.add(0, 1, body);
        }
    }

    private void readDefinition() {
        int index = in.integer();
        int count = in.count("the length of a list", in.size());
        in.integer();
        in.endLine();
        List<Node> terms = new ArrayList<>();
        pairs(
                count,
                Integer.MAX_VALUE,
                (j, value) -> terms.add(graph.multiply(graph.constant(value), expressions.variable(j))));
        expressions.define(index, terms.stream().reduce(expressions.read(), graph::add));
    }

    private void readSides(String what, double[] lower, double[] upper) {
        in.endLine();
        for (int i = 0; i < lower.length; i++) {
            int kind = in.digit();
            if (kind < 0 || kind > 4) {
                throw in.fault(
                        kind == 5
                                ? "complementarity constraints are not supported. State them as products."
                                : "a bound's kind is from 0 to 4.");
            }
            lower[i] = kind % 2 == 0 ? in.real(true) : Double.NEGATIVE_INFINITY;
            upper[i] = kind <= 1 ? in.real(true) : kind == 4 ? lower[i] : Double.POSITIVE_INFINITY;
            if (lower[i] > upper[i] || lower[i] == Double.POSITIVE_INFINITY || upper[i] == Double.NEGATIVE_INFINITY) {
                throw in.fault("no number lies between the bounds of " + what + " " + i + ".");
            }
            in.endLine();
        }
    }

    private void skipSuffix() {
        boolean real = (in.integer() & 4) != 0;
        int count = in.count("the length of a list", in.size());
        if (Set.of("sos", "sosno").contains(in.word())) {
            throw in.fault("special ordered sets are not supported. State them with other constraints.");
        }
        in.endLine();
        for (int k = 0; k < count; k++) {
            in.integer();
            if (real) {
                in.real(true);
            } else {
                in.integer();
            }
            in.endLine();
        }
    }
}
