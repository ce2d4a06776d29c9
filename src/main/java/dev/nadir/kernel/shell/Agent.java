package dev.nadir.kernel.shell;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.List;
import java.util.Optional;

/**
 * What only a Java agent can do. One would slow every start, so it is attached when first needed.
 */
final class Agent {
    private static final Optional<Instrumentation> AGENT = attach();

    private Agent() {}

    private static Optional<Instrumentation> attach() {
        PrintStream err = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream())); // from JDK 21 attaching prints a warning
        try {
            // By name, as the class carries annotations that the compiler warns it cannot find.
            Object agent = Class.forName("net.bytebuddy.agent.ByteBuddyAgent")
                    .getMethod("install")
                    .invoke(null);
            return Optional.of((Instrumentation) agent).filter(Instrumentation::isRedefineClassesSupported);
        } catch (ReflectiveOperationException | LinkageError e) {
            return Optional.empty();
        } finally {
            System.setErr(err);
        }
    }

    static boolean isAvailable() {
        return AGENT.isPresent();
    }

    /** Changes the method bodies of loaded classes, so that existing objects run the new code. */
    static void swap(List<ClassDefinition> definitions) throws ClassNotFoundException, UnmodifiableClassException {
        AGENT.orElseThrow().redefineClasses(definitions.toArray(ClassDefinition[]::new));
    }
}
