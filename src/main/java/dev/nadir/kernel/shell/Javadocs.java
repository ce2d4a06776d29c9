package dev.nadir.kernel.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Nadir's own documentation, read from the sources that its jar carries. */
final class Javadocs {
    private static final String SOURCES = "/META-INF/nadir/sources/";
    private static final String ROOT = "dev\\.nadir\\.(?:[a-z]\\w*\\.)*";
    /** JShell writes "Type Owner.method(Type name)", "Owner.FIELD:Type" or "Owner". */
    private static final Pattern SIGNATURE =
            Pattern.compile("(?:[^(:]* )?(" + ROOT + ")([A-Z]\\w*)([\\w.]*)(?:\\((.*)\\).*|:.*| extends .*)?");

    private final Map<String, Map<String, String>> byFile = new HashMap<>();

    /** The comment, as plain text, of the member with this signature; empty if it has none or is not Nadir's. */
    String of(String signature) {
        Matcher parts = SIGNATURE.matcher(withoutGenerics(signature));
        if (!parts.matches()) {
            return "";
        }
        String file = parts.group(1).replace('.', '/') + parts.group(2) + ".java";
        Map<String, String> comments = byFile.computeIfAbsent(file, Javadocs::read);
        String name = parts.group(2) + parts.group(3);
        if (parts.group(4) == null) {
            return plain(comments.getOrDefault(name, ""));
        }
        List<String> types = Arrays.stream(parts.group(4).split(", ", -1))
                .map(parameter -> parameter.replaceFirst(" \\S+$", ""))
                .toList();
        return plain(comments.getOrDefault(key(name, types), comments.getOrDefault(name, "")));
    }

    private static String key(String method, List<String> parameterTypes) {
        return parameterTypes.stream()
                .map(type -> withoutGenerics(type).replace("...", "[]").replaceAll("@\\w+|\\w+\\.|\\s", ""))
                .collect(Collectors.joining(",", method + "(", ")"));
    }

    private static String withoutGenerics(String text) {
        String shorter = text.replaceAll("<[^<>]*>", "");
        return shorter.equals(text) ? text.strip() : withoutGenerics(shorter);
    }

    private static Map<String, String> read(String file) {
        Map<String, String> comments = new HashMap<>();
        try (InputStream in = Javadocs.class.getResourceAsStream(SOURCES + file)) {
            if (in == null) {
                return comments;
            }
            String text = new String(in.readAllBytes(), UTF_8);
            JavaFileObject source =
                    new SimpleJavaFileObject(URI.create("source:///" + file), JavaFileObject.Kind.SOURCE) {
                        @Override
                        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                            return text;
                        }
                    };
            JavacTask task = (JavacTask) ToolProvider.getSystemJavaCompiler()
                    .getTask(null, null, ignored -> {}, List.of("-proc:none"), null, List.of(source));
            for (CompilationUnitTree unit : task.parse()) {
                for (Tree type : unit.getTypeDecls()) {
                    collect(new TreePath(new TreePath(unit), type), "", Trees.instance(task), comments);
                }
            }
            return comments;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void collect(TreePath path, String owner, Trees trees, Map<String, String> comments) {
        String comment = trees.getDocComment(path);
        String key;
        if (path.getLeaf() instanceof ClassTree type) {
            key = owner + type.getSimpleName();
            for (Tree member : type.getMembers()) {
                collect(new TreePath(path, member), key + ".", trees, comments);
            }
            if (comment != null) { // a record documents its components as parameters
                Pattern.compile("@param (\\w+) ([^@]*)")
                        .matcher(comment.replace("{@", "{\0"))
                        .results()
                        .forEach(tag -> comments.putIfAbsent(
                                key + "." + tag.group(1), tag.group(2).replace('\0', '@')));
            }
        } else if (path.getLeaf() instanceof MethodTree method) {
            List<String> types = method.getParameters().stream()
                    .map(parameter -> String.valueOf(parameter.getType()))
                    .toList();
            key = key(owner + method.getName(), types);
        } else if (path.getLeaf() instanceof VariableTree field) {
            key = owner + field.getName();
        } else {
            return;
        }
        if (comment != null) {
            comments.put(key, comment);
        }
    }

    /** Takes the markup out of a comment. */
    static String plain(String comment) {
        Matcher markup = Pattern.compile(
                        "\\{@(code|literal|link|linkplain|value)\\s((?:[^{}]|\\{(?:[^{}]|\\{[^{}]*})*})*+)}"
                                + "|</?(\\w+)[^<>]*>|&(\\w+);|(?m)^ ?@(\\w+) ")
                .matcher(comment);
        return markup.replaceAll(found -> Matcher.quoteReplacement(replacement(found)))
                .stripTrailing()
                .stripIndent()
                .replaceAll("\n\\s*\n(\\s*\n)+", "\n\n")
                .strip();
    }

    private static String replacement(MatchResult found) {
        if (found.group(1) != null) {
            boolean link = found.group(1).startsWith("link");
            return link ? found.group(2).strip().replaceFirst("^#", "").replace('#', '.') : found.group(2);
        }
        if (found.group(3) != null) {
            return Map.of("<li>", "- ", "<sub>", "_", "<sup>", "^").getOrDefault(found.group(), "");
        }
        if (found.group(4) != null) {
            return Map.of("lt", "<", "gt", ">", "amp", "&", "le", "≤", "ge", "≥", "nbsp", " ")
                    .getOrDefault(found.group(4), found.group());
        }
        return found.group(5).equals("param") ? " - " : " - " + found.group(5) + " ";
    }
}
