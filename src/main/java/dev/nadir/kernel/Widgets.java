package dev.nadir.kernel;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.nadir.kernel.protocol.Connection;
import dev.nadir.kernel.protocol.Exchange;
import dev.nadir.kernel.shell.Evaluator;
import dev.nadir.view.Controls;
import dev.nadir.view.Display;
import dev.nadir.view.cell.Drawing;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.comm.CommCloseCommand;
import io.github.spencerpark.jupyter.messages.comm.CommMsgCommand;
import io.github.spencerpark.jupyter.messages.comm.CommOpenCommand;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Serves Jupyter's widget protocol, version 2.1, for the sliders of all cells. Each model is a comm. */
final class Widgets {
    private static final String TARGET = "jupyter.widget";

    /** A panel holds its lambda and all that it refers to, and no message says that its cell was cleared. */
    private static final int MOST_PANELS = 100;

    private final Evaluator evaluator;
    private final Connection connection;
    private final Deque<SliderPanel> panels = new ConcurrentLinkedDeque<>();
    private final AtomicInteger opened = new AtomicInteger();

    private Widgets(Evaluator evaluator, Connection connection) {
        this.evaluator = evaluator;
        this.connection = connection;
    }

    /** Takes over the connection's comm messages, but for a front end's attempt to open one, which stays refused. */
    static Widgets serve(Evaluator evaluator, Connection connection) {
        Widgets widgets = new Widgets(evaluator, connection);
        connection.setHandler(
                MessageType.COMM_MSG_COMMAND,
                (exchange, message) -> widgets.receive((Exchange) exchange, message.getContent()));
        connection.setHandler(
                MessageType.COMM_INFO_REQUEST,
                (exchange, request) ->
                        widgets.list((Exchange) exchange, request.getContent().getTargetName()));
        connection.setHandler(MessageType.COMM_CLOSE_COMMAND, (exchange, message) -> {
            exchange.setBusyDeferIdle();
            widgets.owner(message.getContent().getCommID()).ifPresent(widgets.panels::remove);
        });
        return widgets;
    }

    SliderPanel open(Controls controls, Exchange exchange) {
        if (panels.size() >= MOST_PANELS) {
            panels.remove()
                    .models()
                    .keySet()
                    .forEach(id -> exchange.publish(
                            MessageType.COMM_CLOSE_COMMAND, new CommCloseCommand(id, new JsonObject())));
        }
        SliderPanel panel = new SliderPanel(opened.incrementAndGet(), controls);
        panels.add(panel);
        panel.models()
                .forEach((id, state) -> exchange.publish(
                        MessageType.COMM_OPEN_COMMAND,
                        Map.of("version", "2.1.0"),
                        new CommOpenCommand(id, TARGET, carrying(state))));
        return panel;
    }

    private static JsonObject carrying(JsonObject state) {
        JsonObject data = new JsonObject();
        data.add("state", state);
        data.add("buffer_paths", new JsonArray());
        return data;
    }

    private Optional<SliderPanel> owner(@Nullable String model) {
        return panels.stream()
                .filter(panel -> panel.models().containsKey(model))
                .findFirst();
    }

    /** A reloaded page asks for the models, and then for the state of each. */
    private void list(Exchange exchange, @Nullable String target) {
        exchange.setBusyDeferIdle();
        Map<String, Map<String, String>> comms = new LinkedHashMap<>();
        if (target == null || target.equals(TARGET)) {
            panels.forEach(panel ->
                    panel.models().keySet().forEach(id -> comms.put(id, Map.of("target_name", TARGET))));
        }
        exchange.reply(MessageType.COMM_INFO_REPLY, Map.of("comms", comms));
    }

    private void receive(Exchange exchange, CommMsgCommand message) {
        evaluator.forgetInterrupt();
        exchange.setBusyDeferIdle();
        String id = message.getCommID();
        SliderPanel panel = owner(id).orElse(null);
        if (panel == null || message.getData() == null) {
            return;
        }
        if (new JsonPrimitive("request_state").equals(message.getData().get("method"))) {
            JsonObject data = carrying(Objects.requireNonNull(panel.models().get(id)));
            data.addProperty("method", "update");
            exchange.publish(MessageType.COMM_MSG_COMMAND, new CommMsgCommand(id, data));
        } else if (message.getData().get("state") instanceof JsonObject state) {
            panel.move(id, state.get("value"));
        }
        // A drag sends values faster than they can be drawn. Only the last of those that have arrived is.
        boolean stale = connection.waiting().stream()
                .anyMatch(next -> next.getContent() instanceof CommMsgCommand later
                        && panel.models().containsKey(later.getCommID()));
        if (!stale) {
            panel.takeDrawing().ifPresent(drawing -> replace(exchange, panel.places(), evaluator.draw(drawing)));
        }
    }

    private static void replace(Exchange exchange, List<String> places, List<Display> outputs) {
        List<Display> fitted = Drawing.fitted(outputs, places.size());
        for (int i = 0; i < places.size(); i++) {
            DisplayData content = CellOutput.bundle(fitted.get(i));
            content.setDisplayId(places.get(i));
            exchange.publish(MessageType.PUBLISH_UPDATE_DISPLAY_DATA, content);
        }
    }
}
