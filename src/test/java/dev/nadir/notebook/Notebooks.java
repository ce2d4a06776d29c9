package dev.nadir.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;

/** Small notebooks for tests. */
public final class Notebooks {
    private Notebooks() {}

    public static JsonObject code(String source, String... tags) {
        JsonObject cell = cell("code", source);
        JsonArray list = new JsonArray();
        Arrays.stream(tags).forEach(list::add);
        cell.getAsJsonObject("metadata").add("tags", list);
        return cell;
    }

    public static JsonObject markdown(String source) {
        return cell("markdown", source);
    }

    private static JsonObject cell(String type, String source) {
        JsonObject cell = new JsonObject();
        cell.addProperty("cell_type", type);
        cell.addProperty("source", source);
        cell.add("metadata", new JsonObject());
        return cell;
    }

    public static JsonObject json(JsonObject... cells) {
        JsonArray list = new JsonArray();
        Arrays.stream(cells).forEach(list::add);
        JsonObject json = new JsonObject();
        json.addProperty("nbformat", 4);
        json.addProperty("nbformat_minor", 5);
        json.add("cells", list);
        return json;
    }

    static Notebook of(JsonObject... cells) {
        return new Notebook(json(cells));
    }
}
