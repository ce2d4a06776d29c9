package dev.nadir.kernel.shell;

import dev.nadir.Nadir;
import dev.nadir.annotation.Internal;
import dev.nadir.kernel.shell.Piece.Kind;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.SourceCodeAnalysis.Documentation;
import jdk.jshell.SourceCodeAnalysis.Suggestion;
import org.jspecify.annotations.Nullable;

/** Help with code that is being typed: completion, documentation, and whether it is finished. */
@Internal
public final class Assistant {
    private static final Pattern MAGIC_AT_END = Pattern.compile("(?m)^[ \\t]*(%%?[a-zA-Z]*)\\z");
    private static final Pattern PACKAGE = Pattern.compile("\\b(?:[a-z][a-z0-9]*\\.)+(?=[A-Z])");
    private static final List<String> OBJECT_NOISE = List.of("notify", "notifyAll", "wait");

    /** The names that can stand from {@code start} to the cursor. */
    public record Completions(int start, List<String> names) {}

    public enum Completeness {
        COMPLETE,
        INCOMPLETE,
        INVALID
    }

    private final Session session;
    private final Javadocs javadocs = new Javadocs();

    Assistant(Session session) {
        this.session = session;
    }

    public Completions complete(String code, int cursor) {
        String typed = code.substring(0, cursor);
        Matcher magic = MAGIC_AT_END.matcher(typed);
        if (magic.find()) {
            return new Completions(
                    magic.start(1),
                    Magics.NAMES.stream()
                            .filter(name -> name.startsWith(magic.group(1)))
                            .toList());
        }
        Masks masks = Masks.of(typed + "x");
        if (!masks.skeleton().endsWith("x")) {
            return new Completions(cursor, List.of()); // in a literal, a comment or a magic
        }
        String snippet = snippetBefore(code, cursor);

        List<Suggestion> suggestions = session.analysis().completionSuggestions(snippet, snippet.length(), new int[1]);
        String prefix = nameAtEnd(snippet);
        Stream<String> inherited =
                inheritedFactories(snippet).map(Method::getName).filter(name -> name.startsWith(prefix));
        List<String> names = Stream.concat(suggestions.stream().map(Suggestion::continuation), inherited)
                .map(name -> name.replaceFirst("\\(\\)?$", "").strip())
                .filter(name -> !name.contains("$") && !OBJECT_NOISE.contains(name))
                .distinct()
                .sorted()
                .toList();
        return new Completions(cursor - prefix.length(), names);
    }

    private static String nameAtEnd(String snippet) {
        int start = snippet.length();
        while (start > 0 && Character.isJavaIdentifierPart(snippet.charAt(start - 1))) {
            start--;
        }
        return snippet.substring(start);
    }

    /** The methods that Nadir inherits from hidden classes, if one could end this snippet. JShell overlooks them. */
    private static Stream<Method> inheritedFactories(String snippet) {
        String before = snippet.substring(
                        0, snippet.length() - nameAtEnd(snippet).length())
                .stripTrailing();
        if ((before.endsWith(".") && !before.endsWith("Nadir.")) || before.endsWith("new") || before.endsWith("::")) {
            return Stream.empty();
        }
        return Arrays.stream(Nadir.class.getMethods())
                .filter(method -> !Modifier.isPublic(method.getDeclaringClass().getModifiers()))
                .sorted(Comparator.comparingInt(Method::getParameterCount).thenComparing(Method::toString));
    }

    private static String signature(Method method) {
        return Arrays.stream(method.getParameters())
                .map(parameter -> parameter.toString().replace('$', '.'))
                .collect(Collectors.joining(
                        ", ",
                        method.getGenericReturnType().getTypeName().replace('$', '.') + " "
                                + method.getDeclaringClass().getName() + "." + method.getName() + "(",
                        ")"));
    }

    /** Signatures and documentation for the name at the cursor, or else for the call around it; empty if none. */
    public String describe(String code, int cursor) {
        String skeleton = Masks.of(code).skeleton();
        int end = cursor;
        while (end < code.length() && Character.isJavaIdentifierPart(skeleton.charAt(end))) {
            end++;
        }
        boolean onName = end > 0 && Character.isJavaIdentifierPart(skeleton.charAt(end - 1));
        String help = onName ? describeName(code, end) : "";
        for (int open = openingBefore(skeleton, cursor);
                help.isEmpty() && open > 0;
                open = openingBefore(skeleton, open)) {
            help = describeName(code, open);
        }
        return help;
    }

    /** The parenthesis of the call that has just closed at {@code at}, or else of the one around it. */
    private static int openingBefore(String skeleton, int at) {
        int depth = 0;
        for (int i = at > 0 && skeleton.charAt(at - 1) == ')' ? at - 2 : at - 1; i >= 0; i--) {
            depth += Masks.nesting(skeleton.charAt(i));
            if (depth > 0 && skeleton.charAt(i) == '(') {
                return i;
            }
            depth = Math.min(depth, 0);
        }
        return -1;
    }

    private String describeName(String code, int end) {
        String snippet = snippetBefore(code, end);
        List<Documentation> found = documentation(snippet + "(");
        if (found.isEmpty()) {
            found = documentation(snippet);
        }
        Stream<String> inherited = inheritedFactories(snippet)
                .filter(method -> method.getName().equals(nameAtEnd(snippet)))
                .map(method -> entry(signature(method), null)
                        .replaceFirst(method.getDeclaringClass().getSimpleName() + "\\.", "Nadir."));
        return Stream.concat(found.stream().map(known -> entry(known.signature(), known.javadoc())), inherited)
                .distinct()
                .collect(Collectors.joining("\n\n"));
    }

    private List<Documentation> documentation(String snippet) {
        return session.analysis().documentation(snippet, snippet.length(), true);
    }

    private String entry(String signature, @Nullable String fromJdk) {
        String own = javadocs.of(signature);
        String text = own.isEmpty() ? Objects.requireNonNullElse(fromJdk, "") : own;
        String heading = PACKAGE.matcher(Tracebacks.unwrapped(signature)).replaceAll("");
        return text.isBlank()
                ? heading
                : heading + "\n" + text.strip().indent(4).stripTrailing();
    }

    /** The piece that ends at the cursor, in a block after the variables that the cell declares before it. */
    private static String snippetBefore(String code, int cursor) {
        Masks masks = Masks.of(code.substring(0, cursor) + "x");
        List<Piece> pieces = new ArrayList<>(Splitter.split(masks));
        if (pieces.isEmpty()) {
            return "";
        }
        Piece current = pieces.remove(pieces.size() - 1);
        String text = masks.code().substring(Math.min(current.start(), cursor), cursor);
        String variables = pieces.stream()
                .filter(piece -> piece.kind() == Kind.VARIABLE)
                .map(piece -> masks.code().substring(piece.start(), piece.end()) + ";\n")
                .collect(Collectors.joining());
        boolean local = current.isAction() || current.kind() == Kind.VARIABLE;
        return local && !variables.isEmpty() ? "{ " + variables + text : text;
    }

    public Completeness completeness(String code) {
        Masks masks = Masks.of(code);
        if (masks.depth() < 0) {
            return Completeness.INVALID;
        }
        if (masks.open()) {
            return Completeness.INCOMPLETE;
        }
        List<Piece> pieces = Splitter.split(masks);
        if (pieces.isEmpty() || pieces.get(pieces.size() - 1).kind() == Kind.MAGIC) {
            return Completeness.COMPLETE;
        }
        String last = masks.code().substring(pieces.get(pieces.size() - 1).start());
        return switch (session.analysis().analyzeCompletion(last).completeness()) {
            case DEFINITELY_INCOMPLETE, CONSIDERED_INCOMPLETE -> Completeness.INCOMPLETE;
            case UNKNOWN -> Completeness.INVALID;
            default -> Completeness.COMPLETE;
        };
    }

    /** How far to indent the line that continues unfinished code. */
    public static String indentAfter(String code) {
        return "    ".repeat(Math.max(0, Masks.of(code).depth()));
    }
}
