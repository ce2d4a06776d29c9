package dev.nadir.kernel;

import com.google.gson.JsonObject;
import dev.nadir.kernel.protocol.Exchange;
import dev.nadir.kernel.shell.Frontend;
import dev.nadir.view.Controls;
import dev.nadir.view.Display;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.MessageType;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one cell's outputs.
 *
 * <p>The progress line is a display that is updated in place. Jupyter can only remove all of a cell's outputs at once,
 * so the line is removed when it is the only one. Otherwise it is emptied, and the next display takes its place if
 * nothing has come in between.
 */
final class CellOutput implements Frontend {
    private final Exchange exchange;
    private final Widgets widgets;
    private final boolean takesInput;

    /** The ids that the next displays take, as they belong to the sliders before them. */
    private final Queue<String> places = new ArrayDeque<>();

    private boolean hasOutput;
    private boolean hasProgressDisplay;
    private boolean progressVisible;
    private boolean progressIsLast;
    private int replaced;

    CellOutput(Exchange exchange, Widgets widgets, boolean takesInput) {
        this.exchange = exchange;
        this.widgets = widgets;
        this.takesInput = takesInput;
    }

    static DisplayData bundle(Display display) {
        DisplayData bundle = new DisplayData();
        display.data().forEach(bundle::putData);
        display.metadata().forEach(bundle::putMetaData);
        return bundle;
    }

    @Override
    public void print(String stream, String text) {
        JsonObject content = new JsonObject();
        content.addProperty("name", stream);
        content.addProperty("text", text);
        publish(MessageType.PUBLISH_STREAM, content);
    }

    @Override
    public void show(Display display) {
        Controls controls = display.controls();
        DisplayData content = bundle(display);
        if (controls != null) {
            SliderPanel panel = widgets.open(controls, exchange);
            content.putData(SliderPanel.VIEW, panel.view());
            places.addAll(panel.places());
            publish(MessageType.PUBLISH_DISPLAY_DATA, content);
        } else if (!places.isEmpty()) {
            content.setDisplayId(places.remove());
            publish(MessageType.PUBLISH_DISPLAY_DATA, content);
        } else if (hasOutput && progressIsLast) {
            content.setDisplayId(progressId());
            publish(MessageType.PUBLISH_UPDATE_DISPLAY_DATA, content);
            hasProgressDisplay = false;
            progressVisible = false;
            replaced++;
        } else {
            publish(MessageType.PUBLISH_DISPLAY_DATA, content);
        }
    }

    private void publish(MessageType<?> type, Object content) {
        if (!hasOutput) {
            progress("");
        }
        hasOutput = true;
        progressIsLast = false;
        exchange.publish(type, content);
    }

    @Override
    public void progress(String line) {
        if (line.isEmpty() && !progressVisible) {
            return;
        }
        progressVisible = !line.isEmpty();
        if (line.isEmpty() && !hasOutput) {
            JsonObject clear = new JsonObject();
            clear.addProperty("wait", false);
            exchange.publish(MessageType.PUBLISH_CLEAR_OUTPUT, clear);
            hasProgressDisplay = false;
            return;
        }
        DisplayData content = new DisplayData(line);
        content.setDisplayId(progressId());
        exchange.publish(
                hasProgressDisplay ? MessageType.PUBLISH_UPDATE_DISPLAY_DATA : MessageType.PUBLISH_DISPLAY_DATA,
                content);
        progressIsLast |= !hasProgressDisplay;
        hasProgressDisplay = true;
    }

    private String progressId() {
        return exchange.getContext().getHeader().getId() + " progress " + replaced;
    }

    @Override
    public @Nullable String readLine(BooleanSupplier wanted) {
        return takesInput ? exchange.readLine(wanted) : null;
    }
}
