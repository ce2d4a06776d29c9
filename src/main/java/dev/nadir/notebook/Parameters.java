package dev.nadir.notebook;

import com.google.gson.JsonPrimitive;
import dev.nadir.annotation.Internal;
import dev.nadir.notebook.JavaText.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Overrides a variable of the cell tagged {@code parameters}. The new value replaces the initialiser, so what the cell
 * computes from the variable follows, and the saved notebook gives the same outputs when it is run again.
 */
@Internal
public final class Parameters {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");

    private Parameters() {}

    /** The value is a Java expression, or plain text for a {@code String}. */
    public static void set(Notebook notebook, String name, String value) {
        List<Cell> tagged = notebook.cells().stream()
                .filter(cell -> cell.isCode() && cell.hasTag("parameters"))
                .toList();
        if (tagged.isEmpty()) {
            throw new NotebookException("cannot set " + name + ": no code cell has the tag \"parameters\"");
        }
        List<String> declared = new ArrayList<>();
        for (Cell cell : tagged) {
            String source = cell.source();
            for (Variable variable : JavaText.variables(source)) {
                if (variable.name().equals(name)) {
                    String old = source.substring(variable.start(), variable.end())
                            .replaceFirst("=", "")
                            .strip();
                    cell.setSource(source.substring(0, variable.start()).stripTrailing() + " = "
                            + initialiser(variable, old, value) + source.substring(variable.end()));
                    return;
                }
                declared.add(variable.name());
            }
        }
        throw new NotebookException("cannot set " + name + ": the parameters cell declares "
                + (declared.isEmpty() ? "no variable" : String.join(", ", declared)));
    }

    /** Spells the value so that the variable keeps its type, also when {@code var} infers it. */
    private static String initialiser(Variable variable, String old, String value) {
        String type = variable.type().equals("var") ? typeOf(old) : variable.type();
        if (type.equals("String")) {
            return JavaText.mask(value).matches("\"{2,}") ? value : new JsonPrimitive(value).toString();
        }
        String expression = value.strip();
        if (expression.isEmpty() || (type.matches("double|float|int|long") && expression.matches("[-+]?\\d+,\\d+"))) {
            throw new NotebookException("cannot set " + variable.name() + ": "
                    + (expression.isEmpty() ? "the value is empty" : "write " + expression + " without a comma"));
        }
        if (WHOLE.matcher(expression).matches()) {
            String decimal = expression.replaceFirst("^([-+]?)0+(?=\\d)", "$1"); // Java reads 010 as eight
            return decimal + (type.equalsIgnoreCase("double") ? ".0" : type.equalsIgnoreCase("long") ? "L" : "");
        }
        if (type.equals("float") && DECIMAL.matcher(expression).matches()) {
            return expression + "f";
        }
        return expression.startsWith("{") && old.startsWith("new ") && old.contains("{")
                ? old.substring(0, old.indexOf('{')) + expression
                : expression;
    }

    private static String typeOf(String literal) {
        if (JavaText.mask(literal).matches("\"+") && literal.startsWith("\"")) {
            return "String";
        }
        if (literal.matches("-?[\\d_]+[lL]")) {
            return "long";
        }
        return DECIMAL.matcher(literal).matches() && !WHOLE.matcher(literal).matches() ? "double" : "var";
    }
}
