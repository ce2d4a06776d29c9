package dev.nadir.notebook;

import com.google.gson.JsonObject;
import dev.nadir.annotation.Internal;
import dev.nadir.notebook.JavaText.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The student's copy of a notebook, by nbgrader's markers: no solutions, no hidden tests and no outputs. */
@Internal
public final class Assignment {
    private static final String KINDS = "(?<edge>BEGIN|END)\\h+(?<kind>SOLUTION|HIDDEN\\h+TESTS?|MARK\\h+SCHEME)";
    // Markers are read generously, since one that is missed gives a solution away.
    private static final Pattern CODE_MARKER = Pattern.compile("(?im)\\h*+(?://|/\\*|#)[\\h/*#=-]*+" + KINDS + "\\b.*");
    private static final Pattern TEXT_MARKER = Pattern.compile("(?im)^[^\\w`\n]*+" + KINDS + "[^\\w\n]*$");

    private static final Pattern TYPE_HEADER = Pattern.compile(
            "(?:(?<!\\.)\\b(?:class|interface|enum|record)\\s+\\w[^;{}]*|\\bnew\\s+[\\w.<>, ]+\\([^(){};]*\\)\\s*)$");
    private static final Pattern LEAVES_METHOD = Pattern.compile("\\b(?:return|throw|yield)\\b");
    private static final String PROMPT = "// YOUR CODE HERE";
    private static final String THROW = "throw new UnsupportedOperationException(\"Not implemented yet\");";
    private static final String TEXT_PROMPT = "YOUR ANSWER HERE";

    /** How many regions of each kind were taken out. */
    public record Removed(int solutions, int hiddenTests) {}

    private record Region(String kind, int start, int end) {
        boolean isSolution() {
            return kind.equals("SOLUTION");
        }
    }

    private Assignment() {}

    /** Turns the notebook into the student's copy. Throws {@link NotebookException} if its markers do not pair. */
    public static Removed strip(Notebook notebook) {
        int solutions = 0;
        int hiddenTests = 0;
        for (Cell cell : notebook.cells()) {
            List<Region> regions = regions(cell);
            int inCell = (int) regions.stream().filter(Region::isSolution).count();
            hiddenTests += (int) regions.stream()
                    .filter(region -> region.kind().startsWith("HIDDEN"))
                    .count();
            if (inCell == 0
                    && Json.text(Json.object(cell.metadata(), "nbgrader").get("solution"))
                            .equals("true")) {
                cell.setSource(cell.isCode() ? PROMPT + "\n" + THROW : TEXT_PROMPT);
                inCell = 1;
            } else if (!regions.isEmpty()) {
                cell.setSource(without(regions, cell));
            }
            if (inCell > 0 || !regions.isEmpty()) {
                JsonObject attachments = Json.object(cell.json(), "attachments");
                attachments.keySet().removeIf(name -> !cell.source().contains(name));
            }
            solutions += inCell;
        }
        notebook.clearOutputs();
        return new Removed(solutions, hiddenTests);
    }

    private static List<Region> regions(Cell cell) {
        List<Region> regions = new ArrayList<>();
        Matcher marker = (cell.isCode() ? CODE_MARKER : TEXT_MARKER).matcher(cell.source());
        while (marker.find()) {
            String kind = kind(marker);
            int start = marker.start();
            if (!begins(marker)) {
                throw cell.error("has END " + kind + " without BEGIN " + kind);
            }
            if (!marker.find() || begins(marker) || !kind(marker).equals(kind)) {
                throw cell.error("has BEGIN " + kind + " without END " + kind);
            }
            regions.add(new Region(kind, start, marker.end()));
        }
        return regions;
    }

    private static boolean begins(Matcher marker) {
        return marker.group("edge").equalsIgnoreCase("BEGIN");
    }

    private static String kind(Matcher marker) {
        return marker.group("kind")
                .toUpperCase(Locale.ROOT)
                .replaceAll("\\h+", " ")
                .replaceFirst("TEST$", "TESTS");
    }

    private static String without(List<Region> regions, Cell cell) {
        String source = cell.source();
        StringBuilder kept = new StringBuilder();
        int position = 0;
        for (Region region : regions) {
            kept.append(source, position, region.start());
            position = region.end();
            boolean ownLine = region.start() == 0 || source.charAt(region.start() - 1) == '\n';
            if (region.isSolution()) {
                kept.append(ownLine ? "" : "\n").append(cell.isCode() ? stub(cell, region) : TEXT_PROMPT);
            } else if (ownLine && position < source.length()) {
                position++;
            }
        }
        return kept.append(source, position, source.length()).toString().stripTrailing();
    }

    /**
     * Statements that compile in the region's place, and throw. Java refuses code after a plain {@code throw}, and a
     * method that ends without one; after {@code if (true) throw} it takes every variable as assigned.
     */
    private static String stub(Cell cell, Region region) {
        String source = cell.source();
        String masked = JavaText.mask(source);
        String solution = source.substring(region.start(), region.end());
        String after = masked.substring(region.end());
        int bracket = JavaText.enclosingBracket(masked, region.start());
        requireStatements(cell, masked, region, bracket);

        List<String> lines = new ArrayList<>(List.of(PROMPT));
        boolean endsBlock = after.stripLeading().startsWith("}");
        if (bracket < 0
                || (endsBlock && LEAVES_METHOD.matcher(JavaText.mask(solution)).find())) {
            lines.add(THROW);
        } else {
            for (Variable variable : endsBlock ? List.<Variable>of() : JavaText.variables(solution)) {
                if (Pattern.compile("(?<![\\w.])" + Pattern.quote(variable.name()) + "\\b")
                        .matcher(after)
                        .find()) {
                    if (variable.type().equals("var")) {
                        throw cell.error("uses " + variable.name() + " after the solution that declares it with var;"
                                + " write its type, so that the stub can declare it");
                    }
                    lines.add(variable.type() + " " + variable.name() + ";");
                }
            }
            lines.add("if (true) " + THROW);
        }
        String indent = solution.substring(
                0, solution.length() - solution.stripLeading().length());
        return lines.stream().map(line -> indent + line).collect(Collectors.joining("\n"));
    }

    private static void requireStatements(Cell cell, String masked, Region region, int bracket) {
        String before = masked.substring(0, region.start()).strip();
        char last = before.isEmpty() ? ';' : before.charAt(before.length() - 1);
        boolean midStatement = bracket < 0
                ? "=,.>+-*/?&|".indexOf(last) >= 0
                        || masked.substring(region.start()).stripLeading().startsWith(".")
                : masked.charAt(bracket) != '{'
                        || ";{}:".indexOf(last) < 0
                        || masked.substring(0, bracket).stripTrailing().matches("(?s).*[\\]=]");
        if (midStatement || bracket != JavaText.enclosingBracket(masked, region.end())) {
            throw cell.error("has a solution region inside a statement; put its markers around whole statements");
        }
        if (bracket >= 0 && TYPE_HEADER.matcher(masked.substring(0, bracket)).find()) {
            throw cell.error("has a solution region among the members of a class; put its markers inside a method");
        }
    }
}
