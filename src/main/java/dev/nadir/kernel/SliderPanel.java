package dev.nadir.kernel;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.nadir.text.Numbers;
import dev.nadir.view.Controls;
import dev.nadir.view.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sliders of one interaction, as models of Jupyter's widgets in version 8, and the outputs that they redraw. Models are
 * numbered and not named at random, since a notebook saves the name.
 */
final class SliderPanel {
    static final String VIEW = "application/vnd.jupyter.widget-view+json";

    private static final String CONTROLS = "@jupyter-widgets/controls";
    private static final String BASE = "@jupyter-widgets/base";
    private static final String REFERENCE = "IPY_MODEL_";

    /** A front end adds steps in binary, and sends 0.30000000000000004 for 0.3. */
    private static final int DIGITS = 14;

    private final String id;
    private final Controls controls;
    private final List<String> sliders = new ArrayList<>();
    private final List<String> places;
    private final double[] values;
    private double[] drawn;

    /** The state of each model by its id, with those that others refer to first. */
    private final Map<String, JsonObject> models = new LinkedHashMap<>();

    SliderPanel(int number, Controls controls) {
        this.id = "nadir-" + number;
        this.controls = controls;
        values = controls.sliders().stream().mapToDouble(Controls.Range::start).toArray();
        drawn = values.clone();
        String unique = UUID.randomUUID().toString(); // not saved, and must not match an output from before a restart
        places = IntStream.range(0, controls.outputs())
                .mapToObj(i -> unique + "-" + i)
                .toList();
        model(id + "-layout", BASE, "LayoutModel", BASE, "LayoutView").addProperty("width", "36em");
        JsonArray children = new JsonArray();
        for (Controls.Range range : controls.sliders()) {
            String slider = id + "-slider-" + sliders.size();
            sliders.add(slider);
            children.add(REFERENCE + slider);
            addSlider(slider, range);
        }
        model(id, CONTROLS, "VBoxModel", CONTROLS, "VBoxView").add("children", children);
    }

    private void addSlider(String slider, Controls.Range range) {
        String kind = range.logarithmic() ? "FloatLogSlider" : "FloatSlider";
        model(slider + "-style", CONTROLS, "SliderStyleModel", BASE, "StyleView")
                .addProperty("description_width", "initial");
        JsonObject state = model(slider, CONTROLS, kind + "Model", CONTROLS, kind + "View");
        state.addProperty("layout", REFERENCE + id + "-layout");
        state.addProperty("style", REFERENCE + slider + "-style");
        state.addProperty("description", range.name());
        state.addProperty("min", range.logarithmic() ? StrictMath.log10(range.from()) : range.from());
        state.addProperty("max", range.logarithmic() ? StrictMath.log10(range.to()) : range.to());
        state.addProperty("step", range.step());
        state.addProperty("value", range.start());
        state.addProperty("readout_format", range.logarithmic() ? ".3~g" : ".8~g");
        state.addProperty("continuous_update", true);
    }

    private JsonObject model(String name, String module, String model, String viewModule, String view) {
        JsonObject state = new JsonObject();
        state.addProperty("_model_module", module);
        state.addProperty("_model_module_version", "2.0.0");
        state.addProperty("_model_name", model);
        state.addProperty("_view_module", viewModule);
        state.addProperty("_view_module_version", "2.0.0");
        state.addProperty("_view_name", view);
        models.put(name, state);
        return state;
    }

    Map<String, JsonObject> models() {
        return models;
    }

    /** The content of the output that shows the sliders. */
    Map<String, Object> view() {
        return Map.of("version_major", 2, "version_minor", 0, "model_id", id);
    }

    /** The display ids of the outputs. */
    List<String> places() {
        return places;
    }

    /** Takes a slider's new value, within its range. Anything else that a front end may set is its own affair. */
    void move(String model, @Nullable JsonElement value) {
        int i = sliders.indexOf(model);
        JsonObject state = models.get(model);
        if (i >= 0
                && state != null
                && value instanceof JsonPrimitive number
                && number.isNumber()
                && Double.isFinite(number.getAsDouble())) {
            Controls.Range range = controls.sliders().get(i);
            double rounded = Math.abs(number.getAsDouble()) < 1e-9 * range.step() && !range.logarithmic()
                    ? 0
                    : Double.parseDouble(Numbers.text(number.getAsDouble(), DIGITS));
            values[i] = Math.max(range.from(), Math.min(range.to(), rounded));
            state.addProperty("value", values[i]);
        }
    }

    /** The drawing for the present values, unless it has been made. */
    Optional<Callable<List<Display>>> takeDrawing() {
        if (Arrays.equals(values, drawn)) {
            return Optional.empty();
        }
        drawn = values.clone();
        double[] at = values.clone();
        return Optional.of(() -> controls.draw().apply(at));
    }
}
