package dev.nadir.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One output of a cell, in nbformat's shape: a stream, a display, a result or an error. */
record Output(JsonObject json) {
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

    static Output stream(String name, String text) {
        JsonObject json = ofType("stream");
        json.addProperty("name", name);
        json.add("text", Json.lines(text));
        return new Output(json);
    }

    /** A {@code display_data} or an {@code execute_result}. */
    static Output rich(String type, JsonObject data, JsonObject metadata) {
        JsonObject json = ofType(type);
        JsonObject stored = new JsonObject();
        data.asMap()
                .forEach((mime, value) ->
                        stored.add(mime, mime.startsWith("text/") ? Json.lines(Json.text(value)) : value));
        json.add("data", stored);
        json.add("metadata", metadata);
        return new Output(json);
    }

    static Output error(String name, String value, List<String> traceback) {
        JsonObject json = ofType("error");
        json.addProperty("ename", name);
        json.addProperty("evalue", value);
        JsonArray lines = new JsonArray();
        traceback.forEach(lines::add);
        json.add("traceback", lines);
        return new Output(json);
    }

    private static JsonObject ofType(String type) {
        JsonObject json = new JsonObject();
        json.addProperty("output_type", type);
        return json;
    }

    /** Joins the neighbouring pieces of each stream, since where a kernel cuts them is a matter of timing. */
    static List<Output> joinStreams(List<Output> outputs) {
        List<Output> joined = new ArrayList<>();
        int next = 0;
        while (next < outputs.size()) {
            Output first = outputs.get(next);
            if (!first.isStream()) {
                joined.add(outputs.get(next++));
                continue;
            }
            StringBuilder text = new StringBuilder();
            while (next < outputs.size()
                    && outputs.get(next).field("name").equals(first.field("name"))
                    && outputs.get(next).isStream()) {
                text.append(outputs.get(next++).field("text"));
            }
            joined.add(stream(first.field("name"), text.toString()));
        }
        return joined;
    }

    String type() {
        return field("output_type");
    }

    boolean isStream() {
        return type().equals("stream");
    }

    boolean isError() {
        return type().equals("error");
    }

    /** Whether it is a display of nothing, which is what a progress line leaves in a notebook that Jupyter saves. */
    boolean isBlank() {
        return type().equals("display_data")
                && Json.object(json, "data").asMap().values().stream()
                        .allMatch(value -> Json.text(value).isEmpty());
    }

    String field(String key) {
        return Json.text(json.get(key));
    }

    boolean has(String mime) {
        return Json.object(json, "data").has(mime);
    }

    String data(String mime) {
        return Json.text(Json.object(json, "data").get(mime));
    }

    /** What a terminal would show of it, without colours. */
    String plainText() {
        if (!isError()) {
            return COLOUR.matcher(isStream() ? field("text") : data("text/plain"))
                    .replaceAll("");
        }
        List<JsonElement> lines = Json.array(json, "traceback").asList();
        String traceback = lines.stream().map(Json::text).collect(Collectors.joining("\n"));
        return lines.isEmpty()
                ? field("ename") + ": " + field("evalue")
                : COLOUR.matcher(traceback).replaceAll("");
    }
}
