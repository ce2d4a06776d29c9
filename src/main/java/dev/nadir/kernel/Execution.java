package dev.nadir.kernel;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.nadir.kernel.protocol.Connection;
import dev.nadir.kernel.protocol.Exchange;
import dev.nadir.kernel.shell.Evaluator;
import dev.nadir.kernel.shell.Failure;
import dev.nadir.kernel.shell.Outcome;
import dev.nadir.view.Display;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.publish.PublishError;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteInput;
import io.github.spencerpark.jupyter.messages.publish.PublishExecuteResult;
import io.github.spencerpark.jupyter.messages.request.ExecuteRequest;
import java.util.Map;
import java.util.Objects;

/** Answers {@code execute_request}, with all of its options. */
final class Execution implements ShellHandler<ExecuteRequest> {
    private static final Gson GSON = new Gson();

    private final Evaluator evaluator;
    private final Connection connection;
    private final History history;
    private final Widgets widgets;
    private int count;

    Execution(Evaluator evaluator, Connection connection, History history, Widgets widgets) {
        this.evaluator = evaluator;
        this.connection = connection;
        this.history = history;
        this.widgets = widgets;
    }

    @Override
    public void handle(ShellReplyEnvironment environment, Message<ExecuteRequest> message) {
        Exchange exchange = (Exchange) environment;
        ExecuteRequest request = message.getContent();
        evaluator.forgetInterrupt();
        exchange.setBusyDeferIdle();
        Outcome outcome = request.isSilent() ? evaluator.evaluateSilently(request.getCode()) : run(exchange, request);
        Failure failure = outcome.failure();
        JsonObject reply = failure == null ? success(request) : error(failure);
        reply.addProperty("execution_count", count);
        if (failure != null && !request.isSilent() && request.shouldStopOnError()) {
            connection.abortQueued(count);
        }
        exchange.reply(MessageType.EXECUTE_REPLY, reply);
    }

    private Outcome run(Exchange exchange, ExecuteRequest request) {
        String code = request.getCode();
        count += request.shouldStoreHistory() ? 1 : 0;
        exchange.publish(new PublishExecuteInput(code, count));
        Outcome outcome = evaluator.evaluate(code, count, new CellOutput(exchange, widgets, request.isStdinEnabled()));
        Display value = outcome.value();
        if (value != null) {
            exchange.publish(new PublishExecuteResult(count, CellOutput.bundle(value)));
        }
        if (outcome.failure() != null) {
            exchange.publish(content(outcome.failure()));
        }
        if (request.shouldStoreHistory()) {
            history.add(count, code, value == null ? "" : value.text());
        }
        return outcome;
    }

    private JsonObject success(ExecuteRequest request) {
        JsonObject values = new JsonObject();
        Objects.requireNonNullElse(request.getUserExpr(), Map.<String, String>of())
                .forEach((name, code) -> values.add(name, valueOf(String.valueOf(code))));
        JsonObject reply = new JsonObject();
        reply.add("user_expressions", values);
        reply.add("payload", new JsonArray());
        return reply;
    }

    private JsonObject valueOf(String expression) {
        Outcome outcome = evaluator.evaluateSilently(expression);
        if (outcome.failure() != null) {
            return error(outcome.failure());
        }
        Display value = Objects.requireNonNullElse(outcome.value(), Display.ofText("null"));
        return withStatus("ok", CellOutput.bundle(value));
    }

    private static JsonObject error(Failure failure) {
        return withStatus("error", content(failure));
    }

    private static PublishError content(Failure failure) {
        return new PublishError(failure.name(), failure.message(), failure.traceback());
    }

    private static JsonObject withStatus(String status, Object content) {
        JsonObject json = GSON.toJsonTree(content).getAsJsonObject();
        json.addProperty("status", status);
        return json;
    }
}
