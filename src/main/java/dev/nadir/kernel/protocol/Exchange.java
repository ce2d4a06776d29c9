package dev.nadir.kernel.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.nadir.annotation.Internal;
import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.channels.StdinChannel;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.reply.InputReply;
import io.github.spencerpark.jupyter.messages.request.InputRequest;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Everything that is sent in answer to one request, with the headers and fields that the base class gets wrong. */
@Internal
public final class Exchange extends ShellReplyEnvironment {
    private static final int POLL_MILLIS = 20;

    private final StdinChannel input;
    private final Wire wire;

    Exchange(ShellChannel shell, StdinChannel input, JupyterSocket iopub, MessageContext request, Wire wire) {
        super(shell, input, iopub, request);
        this.input = input;
        this.wire = wire;
    }

    /** Broadcasts content: a JSON object, or one of the base class's records of it. */
    public void publish(MessageType<?> type, Object content) {
        publish(type, Map.of(), content);
    }

    /** The same, with metadata for the message. */
    public void publish(MessageType<?> type, Map<String, Object> metadata, Object content) {
        List<byte[]> topic = List.of(type.getName().getBytes(UTF_8));
        super.publish(wire.address(topic, getContext().getHeader(), type, metadata, Wire.json(content)));
    }

    @Override
    public void publish(Message<?> message) {
        publish(message.getHeader().getType(), message.getContent());
    }

    /** Replies, with the status {@code ok} unless the content has its own. */
    public void reply(MessageType<?> type, Object content) {
        JsonObject json = Wire.json(content);
        if (!json.has("status")) {
            json.addProperty("status", "ok");
        }
        if (type.equals(MessageType.IS_COMPLETE_REPLY)
                && !json.get("status").getAsString().equals("incomplete")) {
            json.remove("indent");
        }
        super.reply(toRequester(type, json));
    }

    @Override
    public void reply(Message<?> message) {
        reply(message.getHeader().getType(), message.getContent());
    }

    private Message<?> toRequester(MessageType<?> type, JsonObject content) {
        return wire.address(getContext().getIdentities(), getContext().getHeader(), type, Map.of(), content);
    }

    /** Asks the user for a line, and waits for as long as it is wanted. */
    public @Nullable String readLine(BooleanSupplier wanted) {
        synchronized (input) {
            input.setReceiveTimeOut(0);
            while (wire.read(input) != null) {
                // An answer to a question that was interrupted.
            }
            input.setReceiveTimeOut(POLL_MILLIS);
            input.sendMessage(toRequester(MessageType.INPUT_REQUEST, Wire.json(new InputRequest("", false))));
            while (wanted.getAsBoolean()) {
                Message<?> answer = wire.read(input);
                if (answer != null && answer.getContent() instanceof InputReply line) {
                    return line.getValue();
                }
            }
            return null;
        }
    }
}
