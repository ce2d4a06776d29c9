package dev.nadir.kernel.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.github.spencerpark.jupyter.kernel.history.HistoryEntry;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import io.github.spencerpark.jupyter.messages.Header;
import io.github.spencerpark.jupyter.messages.KernelTimestamp;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.adapters.HistoryEntryAdapter;
import io.github.spencerpark.jupyter.messages.adapters.HistoryRequestAdapter;
import io.github.spencerpark.jupyter.messages.adapters.PublishStatusAdapter;
import io.github.spencerpark.jupyter.messages.publish.PublishStatus;
import io.github.spencerpark.jupyter.messages.request.HistoryRequest;
import java.io.PrintStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZMQ;

/**
 * Reads and addresses messages. The base class's reader takes a fixed number of frames, so a short message would
 * swallow the start of the next one; this one takes a whole message first and judges it afterwards.
 */
final class Wire {
    private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(UTF_8);
    private static final Gson GSON = new GsonBuilder()
            .registerTypeAdapter(HistoryRequest.class, HistoryRequestAdapter.INSTANCE)
            .registerTypeAdapter(HistoryEntry.class, HistoryEntryAdapter.INSTANCE)
            .registerTypeAdapter(PublishStatus.class, PublishStatusAdapter.INSTANCE)
            .create();

    private final HMACGenerator signer;
    private final PrintStream log;
    private final String session = UUID.randomUUID().toString();
    private final AtomicLong sent = new AtomicLong();

    Wire(HMACGenerator signer, PrintStream log) {
        this.signer = signer;
        this.log = log;
    }

    /** The next message, or null if none came within the socket's timeout, or it was forged or malformed. */
    @Nullable
    Message<?> read(ZMQ.Socket socket) {
        List<byte[]> frames = new ArrayList<>();
        for (byte[] frame = socket.recv(); frame != null; frame = socket.hasReceiveMore() ? socket.recv() : null) {
            frames.add(frame);
        }
        try {
            return frames.isEmpty() ? null : decode(frames);
        } catch (RuntimeException e) {
            log.println("Nadir dropped a message: " + e.getMessage());
            return null;
        }
    }

    private Message<?> decode(List<byte[]> frames) {
        int split = 0;
        while (split < frames.size() && !Arrays.equals(frames.get(split), DELIMITER)) {
            split++;
        }
        if (frames.size() < split + 6) {
            throw new IllegalArgumentException("frames are missing");
        }
        byte[][] parts = frames.subList(split + 2, split + 6).toArray(byte[][]::new);
        byte[] signature = signer.calculateSignature(parts).getBytes(UTF_8);
        if (signature.length > 0 && !MessageDigest.isEqual(signature, frames.get(split + 1))) {
            throw new SecurityException("its signature is wrong");
        }
        JsonObject[] json = Arrays.stream(parts).map(Wire::parse).toArray(JsonObject[]::new);
        MessageType<?> type = MessageType.getType(text(json[0], "msg_type"));
        if (type.equals(MessageType.EXECUTE_REQUEST)) {
            completeExecuteRequest(json[3]);
        }
        return message(List.copyOf(frames.subList(0, split)), json[0], type, json[3]);
    }

    private static JsonObject parse(byte[] frame) {
        return JsonParser.parseString(new String(frame, UTF_8)).getAsJsonObject();
    }

    /** Fills in the options that the specification makes true by default. */
    private static void completeExecuteRequest(JsonObject content) {
        if (!content.has("code") || !content.get("code").isJsonPrimitive()) {
            throw new IllegalArgumentException("it has no code");
        }
        for (String option : List.of("store_history", "allow_stdin", "stop_on_error")) {
            if (!content.has(option)) {
                content.addProperty(option, true);
            }
        }
    }

    private static <T> Message<T> message(
            List<byte[]> identities, JsonObject header, MessageType<T> type, JsonObject content) {
        return new Message<>(
                identities,
                new Header<>(
                        text(header, "msg_id"),
                        text(header, "username"),
                        text(header, "session"),
                        new KernelTimestamp(text(header, "date")),
                        type,
                        text(header, "version")),
                GSON.fromJson(content, type.getContentType()));
    }

    private static String text(JsonObject object, String key) {
        JsonElement value = object.get(key);
        return value == null || value.isJsonNull() ? "" : value.getAsString();
    }

    static JsonObject json(Object content) {
        return content instanceof JsonObject ready
                ? ready
                : GSON.toJsonTree(content).getAsJsonObject();
    }

    /** A message under the kernel's own session, dated to the microsecond. */
    @SuppressWarnings("unchecked") // the sockets write any content as JSON, whatever class its type names
    Message<?> address(
            List<byte[]> identities,
            @Nullable Header<?> parent,
            MessageType<?> type,
            Map<String, Object> metadata,
            JsonObject content) {
        Header<Object> header = new Header<>(
                session + "_" + sent.incrementAndGet(),
                Header.KERNEL_USERNAME,
                session,
                new KernelTimestamp(Instant.now().truncatedTo(ChronoUnit.MICROS).toString()),
                (MessageType<Object>) type,
                Header.PROTOCOL_VERISON);
        return new Message<>(identities, header, parent, metadata, content, null);
    }
}
