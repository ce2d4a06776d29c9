package dev.nadir.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One cell, as a view of its JSON, so that whatever Nadir does not know is kept. */
final class Cell {
    private final JsonObject json;
    private final int number;

    /** Checks the cell's shape, and adds the keys that the format requires and a person leaves out. */
    Cell(JsonElement element, int number) {
        this.number = number;
        if (!(element instanceof JsonObject object)) {
            throw error("is not a JSON object");
        }
        json = object;
        if (!List.of("code", "markdown", "raw").contains(type())) {
            throw error("needs a \"cell_type\" of code, markdown or raw");
        }
        JsonElement source = json.get("source");
        if (!isString(source)
                && !(source instanceof JsonArray lines
                        && lines.asList().stream().allMatch(Cell::isString))) {
            throw error("needs a \"source\" that is text or a list of lines");
        }
        json.add("metadata", metadata());
        if (isCode()) {
            json.add("outputs", Json.array(json, "outputs"));
            json.asMap().putIfAbsent("execution_count", JsonNull.INSTANCE);
        }
    }

    private static boolean isString(@Nullable JsonElement json) {
        return json instanceof JsonPrimitive primitive && primitive.isString();
    }

    /** The position in the notebook, from 1, counting cells of every type. */
    int number() {
        return number;
    }

    JsonObject json() {
        return json;
    }

    String type() {
        return Json.text(json.get("cell_type"));
    }

    boolean isCode() {
        return type().equals("code");
    }

    boolean isRunnable() {
        return isCode() && !source().isBlank() && !hasTag("skip-execution") && !hasTag("nbval-skip");
    }

    String source() {
        return Json.text(json.get("source")).replace("\r\n", "\n");
    }

    void setSource(String source) {
        json.add("source", Json.lines(source));
    }

    JsonObject metadata() {
        return Json.object(json, "metadata");
    }

    boolean hasTag(String tag) {
        return Json.array(metadata(), "tags").contains(new JsonPrimitive(tag));
    }

    List<Output> outputs() {
        return Json.array(json, "outputs").asList().stream()
                .filter(JsonElement::isJsonObject)
                .map(output -> new Output(output.getAsJsonObject()))
                .toList();
    }

    void setOutputs(int executionCount, List<Output> outputs) {
        JsonArray list = new JsonArray();
        for (Output output : outputs) {
            if (output.type().equals("execute_result")) {
                output.json().addProperty("execution_count", executionCount);
            }
            list.add(output.json());
        }
        json.add("outputs", list);
        json.addProperty("execution_count", executionCount);
    }

    void clearOutputs() {
        if (isCode()) {
            json.add("outputs", new JsonArray());
            json.add("execution_count", JsonNull.INSTANCE);
            metadata().remove("execution");
        }
    }

    NotebookException error(String predicate) {
        return new NotebookException("cell " + number + " " + predicate);
    }
}
