package dev.nadir.notebook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An exercise with one answer, as the body of a Java method. It has the earlier declarations that the exercise uses, its
 * solution cell and its test cell. One compilation of many is far quicker than JShell would be.
 */
final class ExerciseProgram {
    private static final Pattern METHOD = Pattern.compile("[\\w\\[\\]]+ \\w+\\(.*\\) \\{");
    private static final Pattern DECLARATION = Pattern.compile("[\\w\\[\\]]+ (\\w+)(?: =|\\()");
    private static final Pattern SOLUTION = Pattern.compile("(?s)// BEGIN SOLUTION.*// END SOLUTION");

    private ExerciseProgram() {}

    /** With the {@code answer} in place of the solution of cell {@code index}; an empty one keeps that solution. */
    static String of(List<Cell> cells, int index, String answer) {
        String solution = cells.get(index).source();
        Deque<String> kept = new ArrayDeque<>(statements(
                answer.isEmpty()
                        ? solution
                        : SOLUTION.matcher(solution).replaceFirst(Matcher.quoteReplacement(answer.indent(4)))));
        kept.addAll(statements(cells.get(index + 1).source()));
        List<String> earlier = new ArrayList<>();
        cells.subList(0, index).stream()
                .filter(Cell::isCode)
                .forEach(cell -> earlier.addAll(statements(cell.source())));
        Collections.reverse(earlier);
        for (String statement : earlier) {
            Matcher declared = DECLARATION.matcher(statement);
            if (declared.lookingAt() && needs(kept, declared.group(1))) {
                kept.addFirst(statement);
            }
        }
        // A method cannot be declared in a method, so what follows one goes into an object that has it.
        StringBuilder body = new StringBuilder();
        StringBuilder closing = new StringBuilder();
        for (String statement : kept) {
            if (METHOD.matcher(statement).lookingAt()) {
                body.append("new Object() {\n").append(statement).append("\nvoid rest() {\n");
                closing.append("}}.rest();\n");
            } else {
                body.append(statement).append("\n;\n");
            }
        }
        return body.append(closing).toString().replace("\"data/", "\"notebooks/data/");
    }

    /** Whether the statements use a name that none of them declares. */
    private static boolean needs(Collection<String> statements, String name) {
        String code = JavaText.mask(String.join("\n", statements));
        return Pattern.compile("(?<![\\w.])" + name + "\\b").matcher(code).find()
                && !Pattern.compile("(?:var|double|int|\\]|Problem|Solution) " + name + "\\b")
                        .matcher(code)
                        .find();
    }

    /** The course starts each statement of a cell in the first column. */
    private static List<String> statements(String source) {
        return Pattern.compile("\n(?=[^\\s}])").splitAsStream(source).toList();
    }
}
