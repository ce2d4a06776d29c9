package dev.nadir.kernel.shell;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Two copies of a cell in which every character keeps its offset.
 *
 * @param code the text with comments blanked
 * @param skeleton also with the insides of literals blanked and each magic turned into percent signs
 * @param open whether the text ends inside a comment or a text block
 * @param depth how many brackets are left open; negative if one was closed that was never opened
 */
record Masks(String code, String skeleton, boolean open, int depth) {
    /** What follows {@code %time} is Java; any other magic takes the rest of its line. */
    private static final Pattern MAGIC = Pattern.compile("%%?(?:time\\b|[a-zA-Z].*)");

    static Masks of(String source) {
        char[] code = source.toCharArray();
        char[] skeleton = source.toCharArray();
        Matcher magic = MAGIC.matcher(source);
        boolean open = false;
        boolean lineStart = true;
        int depth = 0;
        int i = 0;
        while (i < code.length) {
            char c = code[i];
            int end = i + 1;
            if (c == '%'
                    && lineStart
                    && depth == 0
                    && magic.region(i, code.length).lookingAt()) {
                end = magic.end();
                Arrays.fill(skeleton, i, end, '%');
            } else if (source.startsWith("//", i) || source.startsWith("/*", i)) {
                boolean block = code[i + 1] == '*';
                int close = source.indexOf(block ? "*/" : "\n", i + 2);
                open = block && close < 0;
                end = close < 0 ? code.length : close + (block ? 2 : 0);
                blank(skeleton, i, end);
                if (!open) { // an unclosed comment is left for the compiler to complain of
                    blank(code, i, end);
                } else {
                    skeleton[i] = '/';
                }
            } else if (c == '"' || c == '\'') {
                String quote = source.startsWith("\"\"\"", i) ? "\"\"\"" : String.valueOf(c);
                int close = closing(source, i + quote.length(), quote);
                boolean closed = source.startsWith(quote, close);
                open = !closed && quote.length() > 1;
                end = closed ? close + quote.length() : close;
                Arrays.fill(skeleton, i, end, '"');
            } else if (depth >= 0) {
                depth += nesting(c);
            }
            lineStart = c == '\n' || (lineStart && Character.isWhitespace(c));
            i = end;
        }
        return new Masks(new String(code), new String(skeleton), open, depth);
    }

    /** One for an opening bracket, minus one for a closing one. */
    static int nesting(char c) {
        return switch (c) {
            case '(', '[', '{' -> 1;
            case ')', ']', '}' -> -1;
            default -> 0;
        };
    }

    /** Where a literal's closing quote is, or where it is cut off. */
    private static int closing(String source, int from, String quote) {
        int i = from;
        while (i < source.length()
                && !source.startsWith(quote, i)
                && (quote.length() > 1 || source.charAt(i) != '\n')) {
            i += source.charAt(i) == '\\' ? 2 : 1;
        }
        return Math.min(i, source.length());
    }

    private static void blank(char[] text, int from, int to) {
        for (int i = from; i < to; i++) {
            text[i] = text[i] == '\n' ? '\n' : ' ';
        }
    }
}
