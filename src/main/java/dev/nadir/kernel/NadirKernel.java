package dev.nadir.kernel;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.nadir.annotation.Internal;
import dev.nadir.kernel.protocol.Connection;
import dev.nadir.kernel.protocol.Threads;
import dev.nadir.kernel.shell.Assistant;
import dev.nadir.kernel.shell.Evaluator;
import dev.nadir.kernel.shell.Outcome;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.kernel.LanguageInfo;
import io.github.spencerpark.jupyter.kernel.ReplacementOptions;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.history.HistoryManager;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.reply.KernelInfoReply;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Nadir as Jupyter sees it. Cursor positions count code points on the wire, and chars within. */
@Internal
public final class NadirKernel extends BaseKernel {
    /** Time for the last messages to leave the sockets. */
    private static final Duration LINGER = Duration.ofMillis(100);
    /** Time for users' shutdown hooks, after which the process ends regardless. */
    private static final Duration LAST_CHANCE = Duration.ofSeconds(2);

    private final Evaluator evaluator;
    private final History history = new History();

    private NadirKernel(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Serves the front end that wrote this file, and ends the process when told to or when the front end dies. */
    public static void serve(Path connectionFile) throws IOException {
        PrintStream log = System.err;
        String json = Files.readString(connectionFile);
        Evaluator evaluator = new Evaluator();
        evaluator.warmUp();
        Connection connection;
        try {
            connection = connect(evaluator, KernelConnectionProperties.parse(json), log);
        } catch (GeneralSecurityException | RuntimeException e) {
            evaluator.close();
            throw new IOException("Cannot serve the connection in " + connectionFile + ": " + e.getMessage(), e);
        }
        ParentWatch.start(connection::close);
        connection.waitUntilClose();
        LockSupport.parkNanos(LINGER.toNanos());
        Threads.start("halt", () -> {
            LockSupport.parkNanos(LAST_CHANCE.toNanos());
            Runtime.getRuntime().halt(0);
        });
        System.exit(0);
    }

    static Connection connect(Evaluator evaluator, KernelConnectionProperties properties, PrintStream log)
            throws GeneralSecurityException {
        Connection connection = new Connection(properties, log);
        NadirKernel kernel = new NadirKernel(evaluator);
        kernel.becomeHandlerForConnection(connection);
        Widgets widgets = Widgets.serve(evaluator, connection);
        connection.setHandler(
                MessageType.EXECUTE_REQUEST, new Execution(evaluator, connection, kernel.history, widgets));
        connection.setHandler(MessageType.KERNEL_INFO_REQUEST, (exchange, request) -> {
            exchange.setBusyDeferIdle();
            exchange.reply(new KernelInfoReply(
                    Header.PROTOCOL_VERISON, "nadir", version(), language(), kernel.getBanner(), List.of()));
        });
        connection.connect();
        return connection;
    }

    /** The {@code language_info} of a notebook's metadata. */
    public static JsonObject languageInfo() {
        return new Gson().toJsonTree(language()).getAsJsonObject();
    }

    private static LanguageInfo language() {
        return new Language(version());
    }

    private static String version() {
        return Objects.requireNonNullElse(NadirKernel.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public LanguageInfo getLanguageInfo() {
        return language();
    }

    @Override
    public String getBanner() {
        return "Nadir " + version() + ": numerical optimisation in Java. %help lists the magics.";
    }

    @Override
    public HistoryManager getHistoryManager() {
        return history;
    }

    /** The base class's own way in. Requests go to {@link Execution} instead. */
    @Override
    public @Nullable DisplayData eval(String code) {
        Outcome outcome = evaluator.evaluateSilently(code);
        if (outcome.failure() != null) {
            throw new IllegalArgumentException(outcome.failure().message());
        }
        return outcome.value() == null ? null : CellOutput.bundle(outcome.value());
    }

    @Override
    public ReplacementOptions complete(String code, int cursor) {
        int end = offset(code, cursor);
        Assistant.Completions found = evaluator.assistant().complete(code, end);
        return new ReplacementOptions(
                found.names(), code.codePointCount(0, found.start()), code.codePointCount(0, end));
    }

    @Override
    public @Nullable DisplayData inspect(String code, int cursor, boolean extraDetail) {
        String help = evaluator.assistant().describe(code, offset(code, cursor));
        return help.isEmpty() ? null : new DisplayData(help);
    }

    private static int offset(String code, int codePoints) {
        return code.offsetByCodePoints(0, Math.max(0, Math.min(codePoints, code.codePointCount(0, code.length()))));
    }

    @Override
    public String isComplete(String code) {
        return switch (evaluator.assistant().completeness(code)) {
            case COMPLETE -> IS_COMPLETE_YES;
            case INVALID -> IS_COMPLETE_BAD;
            case INCOMPLETE -> Assistant.indentAfter(code);
        };
    }

    @Override
    public void interrupt() {
        evaluator.interrupt();
    }
}
