package dev.nadir.kernel.shell;

import java.lang.instrument.UnmodifiableClassException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.MethodSnippet;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import jdk.jshell.TypeDeclSnippet;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/** The declarations of one notebook: JShell, with repairs wherever it would let one of them go. */
final class Session implements AutoCloseable {
    final CellLoader loader = new CellLoader();
    final Tracebacks tracebacks = new Tracebacks(this::whyUnresolved);

    private final Slots slots = new Slots(loader);
    private final Linker linker = new Linker(loader, slots, tracebacks);
    private final JavaShell jshell = new JavaShell(linker);
    private final Map<Snippet, Fragment> sources = new LinkedHashMap<>();
    private final Consumer<String> notices;

    /** The statements or the expression that JShell compiled last, if nothing has changed since. */
    private @Nullable Snippet latest;

    /**
     * What a fragment compiled to.
     *
     * @param initialisers the code to run, which is that of the variables before the first error
     */
    record Compiled(List<Callable<?>> initialisers, List<Diag> errors) {
        boolean has(String code) {
            return errors.stream().anyMatch(error -> error.getCode().equals(code));
        }
    }

    Session(Consumer<String> notices) {
        this.notices = notices;
    }

    private JShell shell() {
        return jshell.get();
    }

    SourceCodeAnalysis analysis() {
        return shell().sourceCodeAnalysis();
    }

    void addToClassPath(Path entry) {
        latest = null;

        loader.add(entry);
        jshell.addToClassPath(entry);
    }

    /** Lets the next fragment use a simple name that the kernel's own imports may have taken. */
    void freeName(String name) {
        latest = null;
        jshell.freeName(name);
    }

    /** Whether this code would compile to what JShell holds already, as when a cell is run again. */
    boolean isLatest(Fragment fragment) {
        return latest != null && latest.source().equals(fragment.text());
    }

    Compiled compile(Fragment fragment) {
        List<Snippet> accepted = new ArrayList<>();
        List<SnippetEvent> events = List.of();
        if (latest != null && isLatest(fragment)) {
            accepted.add(latest);
            sources.put(latest, fragment); // it is linked afresh, since its errors must name this cell
        } else {
            latest = null;
            events = withOverloads(fragment, eval(fragment));
        }
        List<Diag> errors = new ArrayList<>();
        for (SnippetEvent event : events) {
            if (event.causeSnippet() == null && errors.isEmpty()) {
                shell().diagnostics(event.snippet()).filter(Diag::isError).forEach(errors::add);
                if (errors.isEmpty()) {
                    accepted.add(event.snippet());
                }
            }
        }
        Set<String> lost = new LinkedHashSet<>();
        try {
            restoreOverwritten(events);
            reviveVariables(events, lost);
            link(accepted, lost);
        } catch (ReflectiveOperationException | UnmodifiableClassException e) {
            throw new IllegalStateException("The cell compiled, but could not be linked.", e);
        }
        reportReshaped(events, lost);
        List<Callable<?>> initialisers = new ArrayList<>();
        for (Snippet snippet : accepted) {
            if (snippet instanceof VarSnippet variable
                    && shell().status(snippet).isDefined()) {
                initialisers.add(linker.initialiser(wrapperName(analysis().wrapper(snippet))));
                latest = errors.isEmpty() && variable.name().equals(Fragment.SCRATCH) ? snippet : null;
            }
        }
        return new Compiled(initialisers, errors);
    }

    private List<SnippetEvent> eval(Fragment fragment) {
        List<SnippetEvent> events = shell().eval(fragment.text());
        for (SnippetEvent event : events) {
            if (event.causeSnippet() == null && event.snippet() instanceof PersistentSnippet) {
                sources.put(event.snippet(), fragment);
            }
        }
        return events;
    }

    /**
     * On JDK 17 a method that calls its own name sees only the overloads that depend on that name. So they are made to,
     * and the method is declared afresh, over a stub, since only a change of signature brings them in.
     */
    private List<SnippetEvent> withOverloads(Fragment fragment, List<SnippetEvent> events) {
        if (events.isEmpty() || !(events.get(0).snippet() instanceof MethodSnippet method)) {
            return events;
        }
        List<Fragment> overloads = shell().methods()
                .filter(other -> other.name().equals(method.name()) && !other.equals(method))
                .flatMap(other -> Stream.ofNullable(sources.get(other)))
                .toList();
        int body = fragment.text().indexOf('{');
        if (overloads.isEmpty() || body < 0 || fragment.text().indexOf(method.name(), body) < 0) {
            return events;
        }
        if (shell().status(method).isActive()) {
            shell().drop(method);
        }
        overloads.forEach(overload -> eval(overload.mentioning(method.name())));
        shell().eval(fragment.text().substring(0, body) + "{ throw null; }");
        List<SnippetEvent> again = new ArrayList<>(eval(fragment));
        if (hasErrors(again.get(0).snippet())) {
            events.stream().filter(event -> event.causeSnippet() != null).forEach(again::add);
        }
        return again;
    }

    private boolean hasErrors(Snippet snippet) {
        return shell().diagnostics(snippet).anyMatch(Diag::isError);
    }

    /** A declaration that does not compile still displaces the old one, so that is declared again. */
    private void restoreOverwritten(List<SnippetEvent> events) throws NoSuchFieldException {
        for (SnippetEvent event : events) {
            Fragment old = sources.get(event.snippet());
            if (old != null
                    && event.status() == Snippet.Status.OVERWRITTEN
                    && (hasErrors(event.causeSnippet())
                            || shell().status(event.causeSnippet()) == Snippet.Status.DROPPED)) {
                if (event.snippet() instanceof VarSnippet variable) {
                    redeclare(variable);
                } else {
                    eval(old);
                }
            }
        }
    }

    /** JShell gives up a variable whose initialiser or type name no longer compiles, though its value is sound. */
    private void reviveVariables(List<SnippetEvent> events, Set<String> lost) throws NoSuchFieldException {
        for (SnippetEvent event : events) {
            if (event.snippet() instanceof VarSnippet variable
                    && event.causeSnippet() != null
                    && event.previousStatus().isDefined()
                    && shell().status(variable) == Snippet.Status.RECOVERABLE_NOT_DEFINED
                    && !redeclare(variable)) {
                lost.add(variable.name());
            }
        }
    }

    /** Declares a variable with the type that it has. The initialiser is never run, so the value stays. */
    private boolean redeclare(VarSnippet variable) throws NoSuchFieldException {
        String type = slots.qualifiedType(variable.name());
        if (type == null || variable.name().equals(Fragment.SCRATCH)) {
            return true;
        }
        String text = type + " " + variable.name() + ";";
        return eval(new Fragment(new CellSource("", text), 0, text.length(), text, 0))
                .get(0)
                .status()
                .isDefined();
    }

    private void link(List<Snippet> accepted, Set<String> lost)
            throws ReflectiveOperationException, UnmodifiableClassException {
        for (Snippet snippet : List.copyOf(sources.keySet())) {
            if (!shell().status(snippet).isActive()) {
                sources.remove(snippet);
                JavaShell.release(snippet);
            }
        }
        Map<String, Linker.Origin> origins = new LinkedHashMap<>();
        sources.forEach((snippet, fragment) -> {
            if (snippet instanceof DeclarationSnippet && shell().status(snippet).isDefined()) {
                SnippetWrapper wrapper = analysis().wrapper(snippet);
                String name = wrapperName(wrapper);
                if (linker.isUnlinked(name) || accepted.contains(snippet)) {
                    origins.put(name, new Linker.Origin(fragment.cell(), fragment.lines(wrapper)));
                }
            }
        });
        linker.link(origins).forEach((name, move) -> {
            boolean declared = accepted.stream()
                    .anyMatch(snippet ->
                            snippet instanceof VarSnippet v && v.name().equals(name));
            if (move != Slots.Move.NONE && !declared) {
                lost.add(name);
            } else if (move == Slots.Move.STRANDED) {
                notices.accept(name + " has a new type, so lambdas made earlier still see its old value."
                        + " Run their cells again if you need them.");
            }
        });
    }

    private static String wrapperName(SnippetWrapper wrapper) {
        return wrapper.fullClassName().replace('.', '/');
    }

    private void reportReshaped(List<SnippetEvent> events, Set<String> lost) {
        for (SnippetEvent event : events) {
            if (event.snippet() instanceof TypeDeclSnippet type
                    && event.causeSnippet() == null
                    && event.isSignatureChange()
                    && event.previousStatus() == Snippet.Status.VALID
                    && event.status().isDefined()) {
                notices.accept(type.name() + " changed shape. Objects and lambdas made earlier keep the old "
                        + type.name() + ".");
            }
        }
        lost.remove(Fragment.SCRATCH);
        if (!lost.isEmpty()) {
            notices.accept("These variables were lost, because their types changed: " + String.join(", ", lost)
                    + ". Run the cells that set them again.");
        }
    }

    /** Why each declaration of this cell that refers to something missing cannot be used yet. */
    List<String> unresolved(CellSource cell) {
        List<String> reasons = new ArrayList<>();
        sources.forEach((snippet, fragment) -> {
            if (fragment.cell().label().equals(cell.label())
                    && snippet instanceof DeclarationSnippet declaration
                    && shell().status(snippet) != Snippet.Status.VALID) {
                reasons.add(whyUnresolved(declaration));
            }
        });
        return reasons;
    }

    private String whyUnresolved(int id) {
        for (Snippet snippet : sources.keySet()) {
            if (snippet.id().equals(Integer.toString(id)) && snippet instanceof DeclarationSnippet declaration) {
                return whyUnresolved(declaration);
            }
        }
        return "This code refers to something that was not declared when it was compiled. Run its cell again.";
    }

    private String whyUnresolved(DeclarationSnippet declaration) {
        List<String> missing = shell().unresolvedDependencies(declaration).toList();
        if (missing.isEmpty()) {
            return declaration.name() + " no longer compiles, since something that it uses has changed."
                    + " Run its cell again to see why.";
        }
        return declaration.name() + " cannot be used until " + String.join(" and ", missing)
                + (missing.size() == 1 ? " is" : " are") + " declared.";
    }

    @Override
    public void close() {
        shell().close();
    }
}
