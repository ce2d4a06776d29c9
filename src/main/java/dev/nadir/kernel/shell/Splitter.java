package dev.nadir.kernel.shell;

import dev.nadir.kernel.shell.Piece.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts a cell into pieces without calling the compiler.
 *
 * <p>A line break stands for a missing semicolon only where Java could not go on, so a chain broken before its dots
 * stays whole.
 */
final class Splitter {
    private static final String ID = "[\\p{L}_$][\\p{L}\\p{N}_$]*+";
    private static final String MODIFIERS = "(?:(?:public|protected|private|static|final|abstract|sealed|non-sealed"
            + "|strictfp|native|transient|volatile|default|synchronized)\\s++"
            + "|@(?!interface\\b)[\\w.]++\\s*+(?:\\([^()]*+\\)\\s*+)?)*+";
    private static final String GENERICS = "(?:<(?![^=;(]*&&)[\\p{L}\\p{N}_$\\s.,?&\\[\\]<>]*>\\s*+)?";
    private static final String TYPE_NAME = ID + "(?:\\." + ID + ")*+\\s*+" + GENERICS + "(?:\\[\\s*+]\\s*+)*+";

    private static final Pattern IMPORT =
            Pattern.compile("import\\s++(?:static\\s++)?(?:" + ID + "\\.)*+(" + ID + "|)");
    private static final Pattern TYPE = Pattern.compile(
            MODIFIERS + "(?:class|@?interface|enum|record(?=\\s++" + ID + "\\s*+[(<]))\\s++(" + ID + ")");
    private static final Pattern STATEMENT = Pattern.compile("[{;]|" + ID + "\\s*+:(?!:)|synchronized\\s*+\\("
            + "|(?:if|else|for|while|do|try|catch|finally|switch|throw|assert|return|break|continue)\\b");
    private static final Pattern MEMBER =
            Pattern.compile(MODIFIERS + GENERICS + "(?!new\\b)" + TYPE_NAME + ID + "\\s*+([=;,\\[(]|\\z)");
    private static final Pattern CAST = Pattern.compile("\\(\\s*+(?=[A-Z]|[a-z.]+\\.[A-Z]|(?:int|long|double|float"
            + "|short|byte|char|boolean)\\b)" + TYPE_NAME + "\\)");
    private static final Pattern WORD = Pattern.compile(ID);
    private static final Set<String> CONTINUATIONS = Set.of("else", "catch", "finally");

    private final String text;

    private Splitter(String skeleton) {
        text = skeleton;
    }

    static List<Piece> split(Masks masks) {
        Splitter splitter = new Splitter(masks.skeleton());
        List<Piece> pieces = new ArrayList<>();
        for (int at = splitter.skipBlanks(0); at < splitter.text.length(); ) {
            Piece piece = splitter.pieceAt(at);
            if (splitter.text.charAt(at) != ';') {
                pieces.add(piece);
            }
            at = splitter.skipBlanks(piece.end());
        }
        return pieces;
    }

    private Piece pieceAt(int start) {
        if (text.startsWith("%%", start)) {
            int end = start;
            while (text.startsWith("%", end)) {
                end++;
            }
            return new Piece(Kind.MAGIC, start, end, "");
        }
        Matcher named = from(IMPORT, start);
        Kind kind = Kind.IMPORT;
        if (!named.lookingAt()) {
            named = from(TYPE, start);
            kind = named.lookingAt() ? Kind.TYPE : unnamedKind(start);
        }
        return new Piece(kind, start, end(kind, start), kind == Kind.IMPORT || kind == Kind.TYPE ? named.group(1) : "");
    }

    private Kind unnamedKind(int start) {
        if (from(STATEMENT, start).lookingAt()) {
            return Kind.STATEMENT;
        }
        Matcher member = from(MEMBER, start);
        if (!member.lookingAt()) {
            return Kind.EXPRESSION;
        }
        return member.group(1).equals("(") ? Kind.METHOD : Kind.VARIABLE;
    }

    private int end(Kind kind, int start) {
        boolean block = kind == Kind.TYPE || kind == Kind.METHOD || kind == Kind.STATEMENT;
        boolean mayEndWithLine = kind == Kind.EXPRESSION || kind == Kind.IMPORT;
        int openLoops = 0;
        int depth = 0;
        int opened = start;
        for (int i = start; ; ) {
            char c = text.charAt(i);
            String word = wordAt(i);
            int end = i + Math.max(1, word.length());
            opened = depth == 0 ? i : opened;
            depth += Masks.nesting(c);
            int next = skipBlanks(end);
            if (next == text.length()) {
                return end;
            }
            if (depth <= 0) {
                openLoops += word.equals("do") ? 1 : word.equals("while") && openLoops > 0 ? -1 : 0;
                mayEndWithLine |= kind == Kind.VARIABLE && c == '=';
                boolean terminator = c == ';' || (c == '}' && block && ";.,[".indexOf(text.charAt(next)) < 0);
                if ((terminator && openLoops == 0 && !CONTINUATIONS.contains(wordAt(next)))
                        || text.startsWith("%%", next)
                        || (mayEndWithLine && breaksLine(opened, end, next))) {
                    return end;
                }
            }
            i = next;
        }
    }

    /** Whether the token or bracket from {@code start} to {@code end} ends a value, and another line starts a word. */
    private boolean breaksLine(int start, int end, int next) {
        String following = wordAt(next);
        if (following.isEmpty()
                || following.equals("instanceof")
                || !text.substring(end, next).contains("\n")) {
            return false;
        }
        String last = text.substring(start, end);
        char c = text.charAt(end - 1);
        if (c == ')') {
            return Character.isJavaIdentifierPart(text.charAt(Math.max(0, start - 1)))
                    || !CAST.matcher(last).matches();
        }
        if (Character.isJavaIdentifierPart(c)) {
            return !last.equals("new") && !last.equals("instanceof");
        }
        return "]}\"".indexOf(c) >= 0 || (end >= 2 && Set.of("++", "--", ".*").contains(text.substring(end - 2, end)));
    }

    private String wordAt(int at) {
        if (!Character.isJavaIdentifierStart(text.charAt(at))) {
            return "";
        }
        Matcher word = from(WORD, at);
        return word.lookingAt() ? word.group() : "";
    }

    private Matcher from(Pattern pattern, int start) {
        return pattern.matcher(text).region(start, text.length());
    }

    private int skipBlanks(int from) {
        int i = from;
        while (i < text.length() && Character.isWhitespace(text.charAt(i))) {
            i++;
        }
        return i;
    }
}
