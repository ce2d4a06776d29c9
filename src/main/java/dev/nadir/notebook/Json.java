package dev.nadir.notebook;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import dev.nadir.io.Unicode;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CodingErrorAction;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JSON as notebooks hold it: written as Jupyter writes it, with long text as a list of lines. */
final class Json {
    private static final Gson GSON = new GsonBuilder()
            .setStrictness(Strictness.STRICT)
            .setFormattingStyle(FormattingStyle.PRETTY.withIndent(" "))
            .disableHtmlEscaping()
            .serializeNulls()
            .create();
    private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");
    private static final Pattern CONFLICT = Pattern.compile("^<{7} ", Pattern.MULTILINE);
    private static final Pattern LINE_END = Pattern.compile("(?<=\n)");
    private static final String NOT_TEXT = "it is not text in UTF-8; if it is a notebook, save it as UTF-8";

    private Json() {}

    static JsonObject parse(byte[] bytes) throws IOException {
        String text = decode(bytes).strip();
        if (text.isEmpty()) {
            throw new NotebookException("not a notebook: the file is empty");
        }
        if (text.indexOf('\0') >= 0) {
            throw new NotebookException(NOT_TEXT);
        }
        if (!text.startsWith("{")) {
            throw new NotebookException(
                    text.startsWith("<")
                            ? "not a notebook: it is a web page; download the raw .ipynb file instead"
                            : "not a notebook: it is not a JSON object");
        }
        try {
            return GSON.fromJson(text, JsonObject.class);
        } catch (JsonParseException e) {
            if (CONFLICT.matcher(text).find()) {
                throw new NotebookException("not a notebook: it holds an unresolved merge conflict", e);
            }
            Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
            throw new NotebookException(
                    "not a notebook: the JSON is broken" + (position.find() ? " at " + position.group() : ""), e);
        }
    }

    /** A notebook is saved again, so no byte of it may be replaced. */
    private static String decode(byte[] bytes) throws IOException {
        try {
            return Unicode.decode(bytes, CodingErrorAction.REPORT);
        } catch (CharacterCodingException e) {
            throw new NotebookException(NOT_TEXT, e);
        }
    }

    static String format(JsonObject json) {
        return GSON.toJson(sorted(json)) + "\n";
    }

    private static JsonElement sorted(JsonElement json) {
        if (json instanceof JsonArray array) {
            JsonArray copy = new JsonArray();
            array.forEach(item -> copy.add(sorted(item)));
            return copy;
        }
        if (json instanceof JsonObject object) {
            JsonObject copy = new JsonObject();
            new TreeSet<>(object.keySet()).forEach(key -> copy.add(key, sorted(object.get(key))));
            return copy;
        }
        return json;
    }

    /** A string or a list of lines, as one string; empty for what is missing. */
    static String text(@Nullable JsonElement json) {
        if (json == null || json.isJsonNull()) {
            return "";
        }
        if (json instanceof JsonArray lines) {
            StringBuilder text = new StringBuilder();
            lines.forEach(line -> text.append(text(line)));
            return text.toString();
        }
        return json.isJsonPrimitive() ? json.getAsString() : json.toString();
    }

    static JsonArray lines(String text) {
        JsonArray lines = new JsonArray();
        LINE_END.splitAsStream(text).filter(line -> !line.isEmpty()).forEach(lines::add);
        return lines;
    }

    /** The object at the end of a path of keys, or an empty one. */
    static JsonObject object(JsonObject parent, String... path) {
        JsonObject found = parent;
        for (String key : path) {
            found = found.get(key) instanceof JsonObject child ? child : new JsonObject();
        }
        return found;
    }

    /** The list under a key, or an empty one. */
    static JsonArray array(JsonObject parent, String key) {
        return parent.get(key) instanceof JsonArray array ? array : new JsonArray();
    }
}
