package dev.nadir.kernel.shell;

import dev.nadir.kernel.shell.Piece.Kind;
import dev.nadir.text.Numbers;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a cell piece by piece: compiles, runs, and stops at the first failure. */
final class Interpreter {
    private static final String NOT_A_STATEMENT = "compiler.err.not.stmt";
    private static final String UNREACHABLE = "compiler.err.unreachable.stmt";

    private static final Pattern CALL = Pattern.compile("\\)\\s*+;\\z");

    private final Session session;
    private final CellRunner runner;
    private final Magics magics;
    private final Consumer<String> notices;

    Interpreter(Session session, CellRunner runner, Consumer<String> notices) {
        this.session = session;
        this.runner = runner;
        this.notices = notices;
        this.magics = new Magics(session, runner, notices, this::run);
    }

    /** Runs a cell, and returns the value of its last expression. */
    @Nullable
    Object run(CellSource cell) throws CellException {
        Masks masks = Masks.of(cell.source());
        Object value = run(cell, masks, Splitter.split(masks), true);
        session.unresolved(cell).forEach(notices);
        return value;
    }

    private @Nullable Object run(CellSource cell, Masks masks, List<Piece> pieces, boolean endsCell)
            throws CellException {
        Object value = null;
        for (int from = 0, to; from < pieces.size(); from = to) {
            runner.checkInterrupt();
            Piece piece = pieces.get(from);
            String text = piece.kind() == Kind.MAGIC ? cell.source().substring(piece.start(), piece.end()) : "";
            to = from + 1;
            if (text.equals("%time") || text.equals("%%time")) {
                to = endOfTimed(cell, pieces, from, text.startsWith("%%"));
                long before = runner.nanos();
                value = run(cell, masks, pieces.subList(from + 1, to), endsCell && to == pieces.size());
                notices.accept("Wall time: " + duration((runner.nanos() - before) / 1e6));
            } else if (piece.kind() == Kind.MAGIC) {
                value = magics.run(text.strip());
            } else if (endsCell && to == pieces.size() && givesValue(masks, piece)) {
                value = evaluate(cell, masks, piece);
            } else if (piece.isAction()) {
                while (to < pieces.size()
                        && Fragment.isClosed(masks, pieces.get(to - 1))
                        && pieces.get(to).isAction()
                        && !(endsCell && to + 1 == pieces.size() && givesValue(masks, pieces.get(to)))) {
                    to++;
                }
                perform(cell, masks, pieces.subList(from, to));
                value = null;
            } else {
                session.freeName(piece.name());
                execute(Fragment.declaration(cell, masks, piece));
                value = null;
            }
        }
        return value;
    }

    /** {@code %time} covers the code that starts on its line, or the rest of the cell if there is none. */
    private static int endOfTimed(CellSource cell, List<Piece> pieces, int magic, boolean wholeCell) {
        int line = cell.lineOf(pieces.get(magic).start());
        int end = magic + 1;
        while (end < pieces.size() && cell.lineOf(pieces.get(end).start()) == line) {
            end++;
        }
        return wholeCell || end == magic + 1 ? pieces.size() : end;
    }

    private static String duration(double millis) {
        return millis < 1000 ? Numbers.brief(millis) + " ms" : Numbers.brief(millis / 1000) + " s";
    }

    /** An assignment to a variable shows nothing, like a declaration. */
    private static boolean givesValue(Masks masks, Piece piece) {
        return piece.kind() == Kind.EXPRESSION
                && !masks.skeleton().substring(piece.start(), piece.end()).matches("(?s)[\\p{L}\\p{N}_$]+\\s*=[^=].*");
    }

    /** Only the compiler knows whether a call has a value, so one that does not compile as such is tried as a statement. */
    private @Nullable Object evaluate(CellSource cell, Masks masks, Piece piece) throws CellException {
        Fragment statement = Fragment.statements(cell, masks, List.of(piece));
        Fragment value = Fragment.value(cell, masks, piece);
        Fragment first = session.isLatest(statement) ? statement : value;
        Session.Compiled compiled = session.compile(first);
        if (!compiled.errors().isEmpty() && CALL.matcher(value.text()).find()) {
            Session.Compiled asStatement = session.compile(statement);
            if (!asStatement.has(NOT_A_STATEMENT)) {
                return execute(statement, asStatement);
            }
        }
        return execute(first, compiled);
    }

    /** Neighbouring statements share one compilation, unless they are legal only apart, as {@code 1 + 1;} is. */
    private void perform(CellSource cell, Masks masks, List<Piece> pieces) throws CellException {
        Fragment together = Fragment.statements(cell, masks, pieces);
        Session.Compiled compiled = session.compile(together);
        if (pieces.size() > 1 && (compiled.has(NOT_A_STATEMENT) || compiled.has(UNREACHABLE))) {
            for (Piece piece : pieces) {
                perform(cell, masks, List.of(piece));
            }
        } else if (compiled.has(NOT_A_STATEMENT) && pieces.get(0).kind() == Kind.EXPRESSION) {
            execute(Fragment.value(cell, masks, pieces.get(0)));
        } else {
            execute(together, compiled);
        }
    }

    private void execute(Fragment fragment) throws CellException {
        execute(fragment, session.compile(fragment));
    }

    private @Nullable Object execute(Fragment fragment, Session.Compiled compiled) throws CellException {
        Object value = null;
        for (Callable<?> initialiser : compiled.initialisers()) {
            value = runner.call(initialiser);
        }
        if (!compiled.errors().isEmpty()) {
            throw new CellException(fragment.explain(compiled.errors()));
        }
        return value;
    }
}
