package dev.nadir.modelfile;

import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.graph.TermCollector;
import dev.nadir.linalg.sparse.EntryList;
import dev.nadir.model.Bounds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads MPS, and its extension QPS. The first free row is the objective unless OBJNAME names another, and only the first set
 * of right sides, ranges and bounds counts. A marked integer that has no bound is binary.
 */
final class MpsReader {
    private static final Set<String> SECTIONS = Set.of(
            "NAME",
            "OBJSENSE",
            "OBJNAME",
            "ROWS",
            "COLUMNS",
            "RHS",
            "RANGES",
            "BOUNDS",
            "QUADOBJ",
            "QMATRIX",
            "QSECTION",
            "QCMATRIX");

    private static final class Row {
        final int index;
        final String kind;
        double side;
        double range;

        Row(int index, String kind) {
            this.index = index;
            this.kind = kind;
            range = kind.equals("E") ? 0 : Double.POSITIVE_INFINITY;
        }

        /** The side for which {@code sign} is −1 or 1. */
        double edge(int sign) {
            boolean ranged = kind.equals("E") ? sign * range > 0 : kind.equals(sign < 0 ? "L" : "G");
            return kind.equals("N") || (ranged && Double.isInfinite(range))
                    ? sign * Double.POSITIVE_INFINITY
                    : side + (ranged ? sign * Math.abs(range) : 0);
        }
    }

    private static final class Column {
        final int index;
        double lower;
        double upper = Double.POSITIVE_INFINITY;
        boolean lowered;
        boolean bounded;
        /** Whether it may also be zero, outside its bounds. */
        boolean semiContinuous;

        Column(int index) {
            this.index = index;
        }
    }

    private record Product(Row row, Node value) {}

    private final MpsLines in;
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final Map<String, String> firstSets = new HashMap<>();
    private final Graph graph = new Graph();
    private final TermCollector objective = new TermCollector(graph);
    private final EntryList linear = new EntryList();
    private final List<Product> products = new ArrayList<>();
    private final BitSet integers = new BitSet();
    private String section = "";
    private String cost = "";
    private String quadratic = "";
    private String sense = "";
    private boolean marked;

    private MpsReader(MpsLines in) {
        this.in = in;
    }

    /** A file that fails in the free form is tried in the fixed one. If both fail, the one that came further is the file's. */
    static ModelFile read(String text) {
        try {
            return new MpsReader(new MpsLines(text, false)).model();
        } catch (MalformedModel free) {
            try {
                return new MpsReader(new MpsLines(text, true)).model();
            } catch (MalformedModel fixed) {
                throw fixed.position > free.position ? fixed : free;
            }
        }
    }

    private ModelFile model() {
        for (List<String> fields = in.next(this::isName);
                !(in.heading() && fields.get(0).equalsIgnoreCase("ENDATA"));
                fields = in.next(this::isName)) {
            if (in.heading()) {
                begin(fields);
            } else {
                take(fields);
            }
        }
        if (columns.isEmpty()) {
            throw in.fault("the model has no columns.");
        }
        for (Column column : columns.values()) {
            column.upper = integers.get(column.index) && !column.bounded ? 1 : column.upper;
        }
        columns.forEach((name, column) -> requireRoom(name, column.lower, column.upper));
        rows.forEach((name, row) -> requireRoom(name, row.edge(-1), row.edge(1)));
        new LinkedHashMap<>(columns).forEach((name, column) -> {
            if (column.semiContinuous && (column.lower > 0 || column.upper < 0)) {
                addSwitch(name, column);
            }
        });
        int n = columns.size();
        RangedRows ranged = new RangedRows(
                graph,
                rows.values().stream().mapToDouble(row -> row.edge(-1)).toArray(),
                rows.values().stream().mapToDouble(row -> row.edge(1)).toArray());
        ranged.addLinear(linear.triplets());
        products.forEach(product -> ranged.add(product.row.index, product.value));
        double[] lower =
                columns.values().stream().mapToDouble(column -> column.lower).toArray();
        double[] upper =
                columns.values().stream().mapToDouble(column -> column.upper).toArray();
        return new ModelFile(
                List.copyOf(columns.keySet()),
                objective.total(n, x -> Optional.empty()),
                sense.isEmpty() ? in.saysMaximize() : sense.startsWith("MAX"),
                ranged.constraints(n, List.copyOf(rows.keySet())::get),
                lower,
                upper,
                Bounds.of(lower, upper).project(new double[n]),
                integers);
    }

    /**
     * States that x is 0 or within [l, u], by l·z ≤ x ≤ u·z with a binary z. If the range is endless, z is any whole number and u is
     * 2l: the ranges [l, 2l], [2l, 4l], [3l, 6l], … leave no gap. A negative range is the mirror image.
     */
    private void addSwitch(String name, Column x) {
        boolean endless = Double.isInfinite(x.upper - x.lower);
        Column z = new Column(columns.size());
        z.upper = endless ? Double.POSITIVE_INFINITY : 1;
        integers.set(z.index);
        columns.put(name + " (switched on)", z);
        addLink(name + " (lower link)", "G", x, z, Double.isFinite(x.lower) ? x.lower : 2 * x.upper);
        addLink(name + " (upper link)", "L", x, z, Double.isFinite(x.upper) ? x.upper : 2 * x.lower);
        x.lower = Math.min(0, x.lower);
        x.upper = Math.max(0, x.upper);
    }

    private void addLink(String name, String kind, Column x, Column z, double bound) {
        linear.add(rows.size(), x.index, 1);
        linear.add(rows.size(), z.index, -bound);
        addRow(kind, name);
    }

    private void requireRoom(String name, double lower, double upper) {
        if (!(lower <= upper) || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
            throw in.fault("no number lies between the bounds of " + MalformedModel.quoted(name) + ".");
        }
    }

    /** Whether a field is where the line declares a name, or is a name that was declared. */
    private boolean isName(List<String> fields, int k) {
        if (in.heading()) {
            return k == 1
                    && fields.get(0).matches("(?i)OBJNAME|QSECTION|QCMATRIX")
                    && !fields.get(k).equals("$");
        }
        return switch (section) {
            case "", "NAME", "OBJSENSE" -> false;
            case "OBJNAME" -> k == 0 && fields.size() == 1;
            case "ROWS" -> k == 1;
            case "COLUMNS", "RHS", "RANGES" -> isEntry(fields, k) || (k == 0 && isEntry(fields, 1));
            case "BOUNDS" -> k == 1 || (k == 2 && columns.containsKey(fields.get(k)));
            default -> k < 2 && columns.containsKey(fields.get(k));
        };
    }

    /** Whether a row and its number, or a marker, start at a field. */
    private boolean isEntry(List<String> fields, int k) {
        if (k + 1 >= fields.size()) {
            return false;
        }
        // In the fixed form, a comment may start within the number's columns.
        double value = MalformedModel.number(fields.get(k + 1).split(" ", 2)[0]);
        return fields.get(k).equalsIgnoreCase("'MARKER'") || (rows.containsKey(fields.get(k)) && !Double.isNaN(value));
    }

    private void begin(List<String> fields) {
        String word = fields.get(0).toUpperCase(Locale.ROOT);
        if (section.equals("OBJSENSE") && (word.startsWith("MAX") || word.startsWith("MIN"))) {
            take(fields);
            return;
        }
        if (!SECTIONS.contains(word)) {
            throw in.fault("the section " + MalformedModel.quoted(word)
                    + " is not supported. A line of data starts with a blank.");
        }
        section = word;
        String rest = String.join(" ", fields.subList(1, fields.size()));
        quadratic = rest.isEmpty() || word.equals("QUADOBJ") || word.equals("QMATRIX") ? cost : rest;
        if (word.startsWith("OBJ") && !rest.isEmpty()) {
            take(List.of(rest));
        }
    }

    private void take(List<String> fields) {
        switch (section) {
            case "OBJSENSE" -> {
                sense = counted(fields, 1, 1).get(0).toUpperCase(Locale.ROOT);
                if (!sense.matches("(MAX|MIN)(IMI[SZ]E)?")) {
                    throw in.fault("the sense is MAX or MIN.");
                }
            }
            case "OBJNAME" -> cost = counted(fields, 1, 1).get(0);
            case "ROWS" -> addRow(counted(fields, 2, 2).get(0).toUpperCase(Locale.ROOT), fields.get(1));
            case "COLUMNS" -> addEntries(counted(fields, 3, 5));
            case "RHS", "RANGES" -> addSides(counted(fields, 2, 5));
            case "BOUNDS" -> addBound(counted(fields, 2, 4));
            case "", "NAME" -> throw in.fault("data stand before the first section. Is this an MPS file?");
            default -> addProduct(counted(fields, 3, 3));
        }
    }

    private List<String> counted(List<String> fields, int least, int most) {
        if (fields.size() < least || fields.size() > most || (section.equals("COLUMNS") && fields.size() == 4)) {
            throw in.fault("a line under " + section + " cannot have " + fields.size() + " fields.");
        }
        return fields;
    }

    private <T> T find(Map<String, T> known, String name, String list) {
        T found = known.get(name);
        if (found == null) {
            throw in.fault(MalformedModel.quoted(name) + " is not among the " + list + ".");
        }
        return found;
    }

    private void addRow(String kind, String name) {
        if (!Set.of("N", "E", "L", "G").contains(kind)) {
            throw in.fault("a row's kind is N, E, L or G.");
        }
        if (rows.putIfAbsent(name, new Row(rows.size(), kind)) != null) {
            throw in.fault("the row " + MalformedModel.quoted(name) + " is stated twice.");
        }
        cost = cost.isEmpty() && kind.equals("N") ? name : cost;
    }

    private void addEntries(List<String> fields) {
        if (!cost.isEmpty()) {
            find(rows, cost, "ROWS");
        }
        if (fields.get(1).equalsIgnoreCase("'MARKER'")) {
            marked = fields.get(2).equalsIgnoreCase("'INTORG'");
            if (!marked && !fields.get(2).equalsIgnoreCase("'INTEND'")) {
                throw in.fault("a marker is 'INTORG' or 'INTEND'.");
            }
            return;
        }
        int j = columns.computeIfAbsent(fields.get(0), name -> new Column(columns.size())).index;
        integers.set(j, marked || integers.get(j));
        for (int k = 1; k < fields.size(); k += 2) {
            Row row = find(rows, fields.get(k), "ROWS");
            double value = in.coefficient(fields.get(k + 1));
            if (fields.get(k).equals(cost)) {
                objective.addLinear(0, j, value);
            } else {
                linear.add(row.index, j, value);
            }
        }
    }

    private boolean inFirstSet(String name) {
        return firstSets.computeIfAbsent(section, any -> name).equals(name);
    }

    private void addSides(List<String> fields) {
        boolean counts = fields.size() % 2 == 0 || inFirstSet(fields.get(0));
        for (int k = fields.size() % 2; k < fields.size(); k += 2) {
            Row row = find(rows, fields.get(k), "ROWS");
            double value = in.bound(fields.get(k + 1));
            if (counts && section.equals("RANGES")) {
                row.range = value;
            } else if (counts && fields.get(k).equals(cost)) {
                objective.addConstant(0, -in.coefficient(fields.get(k + 1)));
            } else if (counts) {
                row.side = value;
            }
        }
    }

    private void addBound(List<String> fields) {
        String kind = fields.get(0).toUpperCase(Locale.ROOT);
        boolean valued = fields.size() == 4
                || (fields.size() == 3
                        && !(Set.of("FR", "MI", "PL", "BV", "SC", "SI").contains(kind)
                                && columns.containsKey(fields.get(2))));
        int place = fields.size() - (valued ? 2 : 1);
        Column column = find(columns, fields.get(place), "COLUMNS");
        if (!valued && Set.of("LO", "LI", "UP", "UI", "FX").contains(kind)) {
            throw in.fault("the bound has no value.");
        }
        double value = valued ? in.bound(fields.get(place + 1)) : 0;
        if (place == 2 && !inFirstSet(fields.get(1))) {
            return;
        }
        switch (kind) {
            case "LO", "LI" -> column.lower = value;
            case "UP", "UI" -> {
                column.upper = value;
                column.lower = value < 0 && !column.lowered ? Double.NEGATIVE_INFINITY : column.lower;
            }
            case "FX" -> {
                column.lower = value;
                column.upper = value;
            }
            case "FR" -> {
                column.lower = Double.NEGATIVE_INFINITY;
                column.upper = Double.POSITIVE_INFINITY;
            }
            case "MI" -> column.lower = Double.NEGATIVE_INFINITY;
            case "PL" -> column.upper = Double.POSITIVE_INFINITY;
            case "BV" -> {
                column.lower = 0;
                column.upper = 1;
            }
            case "SC", "SI" -> {
                column.upper = value == 0 ? Double.POSITIVE_INFINITY : value;
                column.lower = value < 0 && !column.lowered ? Double.NEGATIVE_INFINITY : column.lower;
                column.semiContinuous = true;
            }
            default -> throw in.fault(MalformedModel.quoted(kind) + " is no kind of bound.");
        }
        column.bounded = true;
        column.lowered |= !Set.of("UP", "UI", "PL", "SC", "SI").contains(kind);
        integers.set(column.index, Set.of("LI", "UI", "BV", "SI").contains(kind) || integers.get(column.index));
    }

    /** QUADOBJ and QSECTION list a triangle of the Q in ½x′Qx, and QMATRIX all of it. QCMATRIX lists all of the Q in x′Qx. */
    private void addProduct(List<String> fields) {
        int i = find(columns, fields.get(0), "COLUMNS").index;
        int j = find(columns, fields.get(1), "COLUMNS").index;
        double factor = in.coefficient(fields.get(2))
                * (section.equals("QCMATRIX") || (i != j && !section.equals("QMATRIX")) ? 1 : 0.5);
        Node product = graph.multiply(graph.variable(i), graph.variable(j));
        if (quadratic.equals(cost)) {
            objective.add(0, factor, product);
        } else {
            products.add(new Product(find(rows, quadratic, "ROWS"), graph.multiply(graph.constant(factor), product)));
        }
    }
}
