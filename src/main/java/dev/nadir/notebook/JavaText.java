package dev.nadir.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Enough of Java's syntax to edit a cell without compiling it: comments, literals, brackets and declarations. */
final class JavaText {
    /** A comment, or a text block, string or character literal. */
    static final Pattern COMMENT_OR_LITERAL = Pattern.compile(
            "//[^\n]*+|/\\*.*?\\*/|\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\n]|\\\\.[0-9a-fA-F]{0,4})'",
            Pattern.DOTALL);

    private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+";
    private static final String DIMENSIONS = "(?:\\s*\\[\\s*\\])*+";
    private static final Pattern FIRST_DECLARATOR = Pattern.compile(
            "(?:^|[;}])\\s*+(?:(?:final|static|public|private)\\s+)*+(?!(?:return|throw|else|yield|assert|import|do)\\b)"
                    + "(?<type>[\\w.]++(?:\\s*<[^;=(){}]*>)?" + DIMENSIONS + ")\\s*+(?<name>" + NAME + ")"
                    + "(?<dimensions>" + DIMENSIONS + ")\\s*+(?==|[,;])");
    private static final Pattern NEXT_DECLARATOR_OR_END =
            Pattern.compile(",\\s*+(?<name>" + NAME + ")(?<dimensions>" + DIMENSIONS + ")\\s*+(?==|[,;])|;|\\z");

    /** A declared variable. From {@code start} to {@code end} stands its {@code = initialiser}, or nothing. */
    record Variable(String type, String name, int start, int end) {}

    private JavaText() {}

    /** The code at the same length, with spaces for comments and a run of quotes for each literal. */
    static String mask(String code) {
        return COMMENT_OR_LITERAL
                .matcher(code)
                .replaceAll(match -> (match.group().startsWith("/") ? " " : "\"").repeat(match.end() - match.start()));
    }

    /** In masked code, the position of the innermost bracket that is open at {@code position}, or -1. */
    static int enclosingBracket(String masked, int position) {
        int depth = 0;
        for (int i = position - 1; i >= 0; i--) {
            depth -= nesting(masked.charAt(i));
            if (depth < 0) {
                return i;
            }
        }
        return -1;
    }

    private static int nesting(char c) {
        return "({[".indexOf(c) >= 0 ? 1 : ")}]".indexOf(c) >= 0 ? -1 : 0;
    }

    /** The variables that the code declares outside all brackets. */
    static List<Variable> variables(String code) {
        String outline = outline(code);
        List<Variable> variables = new ArrayList<>();
        Matcher first = FIRST_DECLARATOR.matcher(outline);
        int position = 0;
        while (first.find(position)) {
            Matcher declarator = first;
            while (declarator.group("name") != null) {
                Matcher next = NEXT_DECLARATOR_OR_END.matcher(outline);
                position = next.find(declarator.end()) ? next.start() : outline.length();
                int end = declarator.end()
                        + outline.substring(declarator.end(), position)
                                .stripTrailing()
                                .length();
                String type =
                        first.group("type") + declarator.group("dimensions").strip();
                variables.add(new Variable(type, declarator.group("name"), declarator.end(), end));
                declarator = next;
            }
        }
        return variables;
    }

    /** Masked code in which the magics, and whatever is inside brackets, are blank too. */
    private static String outline(String code) {
        char[] chars = Pattern.compile("(?m)^[ \t]*%[a-z].*")
                .matcher(mask(code))
                .replaceAll(magic -> " ".repeat(magic.group().length()))
                .toCharArray();
        int depth = 0;
        for (int i = 0; i < chars.length; i++) {
            int outside = depth;
            depth += nesting(chars[i]);
            if (Math.min(outside, depth) > 0) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }
}
