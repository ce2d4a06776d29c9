package dev.nadir.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.nadir.annotation.Internal;
import dev.nadir.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A notebook in nbformat 4. It is edited in place, and keeps all metadata that it was read with. */
@Internal
public final class Notebook {
    /** The first minor version of the format in which cells have ids. */
    private static final int MINOR_WITH_IDS = 5;

    private static final Pattern VALID_ID = Pattern.compile("[\\w-]{1,64}");

    private static final String VERSION_KEY = "nadir_version";

    private final JsonObject json;
    private final List<Cell> cells = new ArrayList<>();

    Notebook(JsonObject json) {
        this.json = json;
        String version = Json.text(json.get("nbformat"));
        if (version.isEmpty()) {
            throw new NotebookException("not a notebook: the JSON has no \"nbformat\"");
        }
        if (!version.equals("4")) {
            throw new NotebookException(
                    "its format is not nbformat 4; open it in Jupyter and save it, which converts it");
        }
        if (!(json.get("cells") instanceof JsonArray list)) {
            throw new NotebookException("not a notebook: the JSON has no list of \"cells\"");
        }
        for (JsonElement cell : list) {
            cells.add(new Cell(cell, cells.size() + 1));
        }
        json.addProperty("nbformat", 4);
        json.add("metadata", Json.object(json, "metadata"));
        claimForNadir();
        completeIds();
    }

    /** Throws {@link NotebookException} for a file that is no Java notebook. */
    public static Notebook read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new NotebookException("not a notebook: it is a folder");
        }
        return new Notebook(Json.parse(Files.readAllBytes(file)));
    }

    public void write(Path file) throws IOException {
        AtomicFile.write(file, Json.format(json));
    }

    public Notebook copy() {
        return new Notebook(json.deepCopy());
    }

    List<Cell> cells() {
        return cells;
    }

    void clearOutputs() {
        cells.forEach(Cell::clearOutputs);
    }

    /**
     * Says, as Jupyter does after a run, which language the cells were run in, and by which Nadir. The rest of a description
     * that is there stays, so that another JDK changes no file.
     */
    void describeLanguage(JsonObject languageInfo) {
        JsonObject metadata = Json.object(json, "metadata");
        if (metadata.get("language_info") instanceof JsonObject saved) {
            saved.add(VERSION_KEY, languageInfo.get(VERSION_KEY));
        } else {
            metadata.add("language_info", languageInfo);
        }
    }

    /** The version of Nadir that made the outputs. Version 1.0.0 recorded none. */
    public Optional<String> nadirVersion() {
        return Optional.of(
                        Json.text(Json.object(json, "metadata", "language_info").get(VERSION_KEY)))
                .filter(version -> version.matches("[\\w.+-]{1,40}"));
    }

    /** Names Nadir as the kernel where the notebook names none, and refuses one in another language. */
    private void claimForNadir() {
        JsonObject metadata = Json.object(json, "metadata");
        String language =
                Json.text(Json.object(metadata, "kernelspec").get("language")).strip();
        if (!language.isEmpty() && !language.equalsIgnoreCase("java")) {
            throw new NotebookException("its kernel's language is " + language.replaceAll("\\s+", " ")
                    + ", not Java; in Jupyter, change its kernel to Nadir and save it");
        }
        if (!metadata.has("kernelspec")) {
            JsonObject spec = new JsonObject();
            spec.addProperty("name", "nadir");
            spec.addProperty("display_name", "Nadir");
            spec.addProperty("language", "java");
            metadata.add("kernelspec", spec);
        }
    }

    /** Either every cell has its own id, or the version is one from before ids and no cell has any. */
    private void completeIds() {
        String given = Json.text(json.get("nbformat_minor"));
        int minor = given.matches("\\d{1,4}") ? Integer.parseInt(given) : MINOR_WITH_IDS;
        if (cells.stream().anyMatch(cell -> cell.json().has("id"))) {
            minor = Math.max(minor, MINOR_WITH_IDS);
        }
        json.addProperty("nbformat_minor", minor);
        if (minor < MINOR_WITH_IDS) {
            return;
        }
        Set<String> taken = new HashSet<>();
        for (Cell cell : cells) {
            String id = Json.text(cell.json().get("id"));
            for (int n = cell.number(); !VALID_ID.matcher(id).matches() || !taken.add(id); n += cells.size()) {
                id = "cell-" + n;
            }
            cell.json().addProperty("id", id);
        }
    }
}
