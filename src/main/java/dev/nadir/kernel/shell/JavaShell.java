package dev.nadir.kernel.shell;

import dev.nadir.kernel.protocol.Threads;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;

/** Starts JShell in the background, with the kernel's imports and class path, and warms it up. */
final class JavaShell {
    /** Compiled, and never run, until the first cell comes, so that the compiler is warm and has read the DSL. */
    private static final String REHEARSAL =
            "java.lang.Object " + Fragment.SCRATCH + " = minimize(\"x\").from(1).using(bfgs()).solve();";

    private static final int MOST_REHEARSALS = 4;

    private final Prelude prelude = new Prelude();
    private final List<Path> added = new ArrayList<>();
    private final CompletableFuture<JShell> started;
    private volatile boolean awaited;

    JavaShell(ExecutionControl engine) {
        started = CompletableFuture.supplyAsync(() -> start(engine), work -> Threads.start("JShell start", work));
    }

    private JShell start(ExecutionControl engine) {
        ExecutionControlProvider provider = new ExecutionControlProvider() {
            @Override
            public String name() {
                return "nadir";
            }

            @Override
            public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
                return engine;
            }
        };
        JShell shell = JShell.builder()
                .executionEngine(provider, Map.of())
                .fileManager(standard -> new CompilerFiles(standard, added))
                .compilerOptions("-XDstringConcat=inline") // linking each new kind of concatenation takes milliseconds
                .compilerOptions(
                        ClassVersion.options(Runtime.version().feature()).toArray(String[]::new))
                .build();
        importPrelude(shell);
        for (int i = 0; i < MOST_REHEARSALS && !awaited; i++) {
            shell.eval(REHEARSAL);
        }
        return shell;
    }

    private void importPrelude(JShell shell) {
        Snippet imports = shell.eval(prelude.source()).get(0).snippet();
        if (!shell.status(imports).isDefined()) {
            throw new IllegalStateException("The kernel's own imports failed: "
                    + shell.diagnostics(imports)
                            .map(error -> error.getMessage(null))
                            .toList());
        }
    }

    /** Waits until JShell has started. */
    JShell get() {
        awaited = true;
        return started.join();
    }

    void addToClassPath(Path entry) {
        JShell shell = get();
        added.add(entry);
        shell.addToClasspath(entry.toString());
    }

    /**
     * JShell keeps every snippet that it has ever had, and has no call to let one go. Each holds its generated source,
     * with an import for each variable, and its errors, with the compiler's trees. Where kernel.json's flags allow, this
     * clears them from a snippet that is no longer active.
     */
    static void release(Snippet inactive) {
        try {
            for (String name : List.of("outer", "diagnostics")) {
                Field field = Snippet.class.getDeclaredField(name);
                if (field.trySetAccessible()) {
                    field.set(inactive, null);
                }
            }
        } catch (ReflectiveOperationException e) {
            // Another JDK's layout; the snippet then keeps its few kilobytes.
        }
    }

    /** Lets the next snippet use a simple name that the kernel's own imports may have taken. */
    void freeName(String name) {
        JShell shell = get();
        if (prelude.yieldName(name)) {
            importPrelude(shell);
        }
    }
}
