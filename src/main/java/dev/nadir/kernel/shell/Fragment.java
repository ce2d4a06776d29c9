package dev.nadir.kernel.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import jdk.jshell.Diag;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;

/**
 * A stretch of a cell as it is handed to JShell, with the way back to the cell's own lines.
 *
 * <p>Statements and expressions go as the initialiser of one and the same variable. That is JShell's shortest path
 * through the compiler, and leaves it no new class and no new import to go through for every later cell.
 *
 * @param text what JShell gets
 * @param shift what to add to an offset in the text to get the offset in the cell
 */
record Fragment(CellSource cell, int start, int end, String text, int shift) {
    static final String SCRATCH = "$cell";
    private static final int MOST_ERRORS = 5;

    static Fragment declaration(CellSource cell, Masks masks, Piece piece) {
        return of(cell, masks, List.of(piece), "", "");
    }

    static Fragment value(CellSource cell, Masks masks, Piece piece) {
        return of(cell, masks, List.of(piece), "java.lang.Object " + SCRATCH + " = ", "");
    }

    /** The {@code if} keeps the end reachable after an endless loop or a {@code throw}. */
    static Fragment statements(CellSource cell, Masks masks, List<Piece> pieces) {
        String before = "java.lang.Object " + SCRATCH + " = switch (0) { default -> { if (true) { ";
        return of(cell, masks, pieces, before, " } yield null; } };");
    }

    private static Fragment of(CellSource cell, Masks masks, List<Piece> pieces, String before, String after) {
        int start = pieces.get(0).start();
        int end = pieces.get(pieces.size() - 1).end();
        Piece last = pieces.get(pieces.size() - 1);
        String semicolon = isClosed(masks, last) ? "" : ";";
        return new Fragment(
                cell,
                start,
                end,
                before + masks.code().substring(start, end) + semicolon + after,
                start - before.length());
    }

    /** Whether a piece needs no semicolon to be added, and so can be compiled together with the next. */
    static boolean isClosed(Masks masks, Piece piece) {
        char last = masks.code().charAt(piece.end() - 1);
        return last == ';'
                || (last == '}' && piece.kind() != Piece.Kind.VARIABLE && piece.kind() != Piece.Kind.EXPRESSION);
    }

    /** This method with a mention of a name that has no effect, on the line of its opening brace. */
    Fragment mentioning(String name) {
        String mention = "{ if (false) { class " + name + " {} " + name + " unused$; }";
        String marked = text.contains(mention) ? text : text.replaceFirst("\\{", Matcher.quoteReplacement(mention));
        return new Fragment(cell, start, end, marked, shift);
    }

    /** The cell's line for each line of the class that JShell made of this fragment. */
    IntUnaryOperator lines(SnippetWrapper wrapper) {
        String wrapped = wrapper.wrapped();
        NavigableMap<Integer, Integer> byOffset = new TreeMap<>();
        int first = cell.lineOf(start);
        int line = first;
        for (int at = 0; at >= 0; line++) {
            int lineEnd = text.indexOf('\n', at);
            for (int i = at; i < (lineEnd < 0 ? text.length() : lineEnd); i++) {
                int position = Character.isWhitespace(text.charAt(i)) ? 0 : wrapper.sourceToWrappedPosition(i);
                if (position > 0 && wrapper.wrappedToSourcePosition(position) == i) {
                    byOffset.put(position, line);
                    break;
                }
            }
            at = lineEnd < 0 ? -1 : lineEnd + 1;
        }
        List<Integer> lines = new ArrayList<>();
        for (int at = wrapped.indexOf('\n'); at >= 0; at = wrapped.indexOf('\n', at + 1)) {
            var known = byOffset.floorEntry(at);
            lines.add(known == null ? first : known.getValue());
        }
        return wrappedLine -> lines.get(Math.min(wrappedLine, lines.size()) - 1);
    }

    /** The compiler's errors, each under its line of the cell. */
    Failure explain(List<Diag> errors) {
        List<String> lines = new ArrayList<>();
        for (Diag error : errors.subList(0, Math.min(errors.size(), MOST_ERRORS))) {
            int from =
                    inCell(error.getCode().contains("cant.resolve") ? error.getPosition() : error.getStartPosition());
            List<String> message = error.getMessage(Locale.ROOT)
                    .lines()
                    .filter(text -> !text.strip().matches("location: class\\s*"))
                    .collect(Collectors.toCollection(ArrayList::new));
            lines.add(cell.place(cell.lineOf(from)) + ": " + message.remove(0));
            lines.addAll(cell.excerpt(from, inCell(error.getEndPosition())));
            lines.addAll(message);
            if (text.startsWith("java.lang.Object " + SCRATCH)
                    && error.getCode().matches(".*(expected|illegal.start|eof|unclosed).*")) {
                break; // what follows a syntax error is about the wrapping
            }
        }
        return Failure.of("CompileError", lines.get(0), lines.subList(1, lines.size()));
    }

    private int inCell(long position) {
        return (int) Math.max(start, Math.min(end, position + shift));
    }
}
