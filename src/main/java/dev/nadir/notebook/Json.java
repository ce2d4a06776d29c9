package dev.nadir.notebook;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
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

    private Json() {}

    static JsonObject parse(byte[] bytes) {
        String text = decode(bytes).strip();
        if (text.isEmpty()) {
            throw new NotebookException("not a notebook: the file is empty");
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

    /** UTF-8, or the UTF-16 of Windows' tools, which shows in a byte-order mark or in the opening brace's zero byte. */
    private static String decode(byte[] bytes) {
        Charset charset = UTF_8;
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || (bytes[0] == '{' && bytes[1] == 0))) {
            charset = UTF_16LE;
        } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || (bytes[0] == 0 && bytes[1] == '{'))) {
            charset = UTF_16BE;
        }
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean broken =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        String text = chars.flip().toString().replaceFirst("^\uFEFF", "");
        if (broken && !text.stripLeading().startsWith("{")) {
            throw new NotebookException("not a notebook: it is not text");
        }
        if (broken) {
            long line = text.chars().filter(c -> c == '\n').count() + 1;
            throw new NotebookException("line " + line + " is not " + charset + "; save the file as UTF-8");
        }
        return text;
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
