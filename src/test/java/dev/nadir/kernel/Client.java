package dev.nadir.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** A Jupyter client, written from the messaging specification and sharing no code with the kernel. */
public final class Client implements AutoCloseable {
    static final String KEY = "a key for tests";
    static final String SESSION = "client session";
    /** Only a hang takes this long. */
    private static final int PATIENCE_MILLIS = 30_000;

    record Message(JsonObject header, JsonObject parent, JsonObject content) {
        String type() {
            return header.get("msg_type").getAsString();
        }

        boolean answers(String request) {
            return parent.has("msg_id") && parent.get("msg_id").getAsString().equals(request);
        }

        String text(String key) {
            return content.get(key).getAsString();
        }
    }

    private final ZContext context = new ZContext();
    private final List<CompletableFuture<Boolean>> handshakes = new ArrayList<>();
    final ZMQ.Socket shell;
    final ZMQ.Socket control;
    final ZMQ.Socket stdin;
    final ZMQ.Socket iopub;
    final ZMQ.Socket heartbeat;

    /** @param ports by channel, on the loopback */
    public Client(Map<String, Integer> ports) {
        shell = open(SocketType.DEALER, ports.get("shell"));
        control = open(SocketType.DEALER, ports.get("control"));
        stdin = open(SocketType.DEALER, ports.get("stdin"));
        iopub = open(SocketType.SUB, ports.get("iopub"));
        heartbeat = open(SocketType.REQ, ports.get("hb"));
        handshakes.forEach(CompletableFuture::join); // a question to a socket that is not yet there would be lost
        iopub.subscribe(new byte[0]);
        iopub.setReceiveTimeOut(200);
        do { // until the subscription has reached the kernel
            request(shell, "kernel_info_request", Map.of());
        } while (iopub.recv() == null);
        while (iopub.hasReceiveMore()) {
            iopub.recv();
        }
        iopub.setReceiveTimeOut(PATIENCE_MILLIS);
    }

    private ZMQ.Socket open(SocketType type, int port) {
        ZMQ.Socket socket = context.createSocket(type);
        socket.setIdentity(SESSION.getBytes(UTF_8));
        socket.setReceiveTimeOut(PATIENCE_MILLIS);
        socket.setHandshakeIvl(2000); // JeroMQ leaves a few connections in a hundred silent, until this time is up
        CompletableFuture<Boolean> handshake = new CompletableFuture<>();
        socket.setEventHook(event -> handshake.complete(true), ZMQ.EVENT_HANDSHAKE_PROTOCOL);
        handshakes.add(handshake.orTimeout(PATIENCE_MILLIS, TimeUnit.MILLISECONDS));
        socket.connect("tcp://127.0.0.1:" + port);
        return socket;
    }

    static List<String> frames(String id, String type, String content, String key) {
        String header = new Gson()
                .toJson(Map.of(
                        "msg_id",
                        id,
                        "msg_type",
                        type,
                        "session",
                        SESSION,
                        "username",
                        "student",
                        "date",
                        "2026-01-02T03:04:05.678901Z",
                        "version",
                        "5.3"));
        return List.of("<IDS|MSG>", sign(key, header + "{}{}" + content), header, "{}", "{}", content);
    }

    private static String sign(String key, String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
            return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    static void send(ZMQ.Socket socket, List<String> frames) {
        for (int i = 0; i < frames.size(); i++) {
            socket.send(frames.get(i).getBytes(UTF_8), i + 1 < frames.size() ? ZMQ.SNDMORE : 0);
        }
    }

    String send(ZMQ.Socket socket, String type, Map<String, ?> content) {
        String id = UUID.randomUUID().toString();
        send(socket, frames(id, type, new Gson().toJson(content), KEY));
        return id;
    }

    Message receive(ZMQ.Socket socket) {
        List<String> frames = new ArrayList<>();
        do {
            byte[] frame = socket.recv();
            assertNotNull(frame, "the kernel did not answer");
            frames.add(new String(frame, UTF_8));
        } while (socket.hasReceiveMore());
        int at = frames.indexOf("<IDS|MSG>");
        assertEquals(sign(KEY, String.join("", frames.subList(at + 2, at + 6))), frames.get(at + 1));
        return new Message(json(frames.get(at + 2)), json(frames.get(at + 3)), json(frames.get(at + 5)));
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }

    /** The next message on a socket that answers a request and passes a test. */
    Message await(ZMQ.Socket socket, String request, Predicate<Message> wanted) {
        Message message;
        do {
            message = receive(socket);
        } while (!message.answers(request) || !wanted.test(message));
        return message;
    }

    Message request(ZMQ.Socket socket, String type, Map<String, ?> content) {
        return await(socket, send(socket, type, content), reply -> true);
    }

    String start(String code, Map<String, ?> options) {
        Map<String, Object> content = new HashMap<>(options);
        content.put("code", code);
        return send(shell, "execute_request", content);
    }

    /** Everything that a request brings, up to its idle status. */
    Result finish(String request) {
        List<Message> outputs = published(request);
        return new Result(await(shell, request, any -> true), outputs);
    }

    /** The same for a message that gets no reply. */
    List<Message> published(String request) {
        List<Message> outputs = new ArrayList<>();
        Message message = await(iopub, request, any -> true);
        for (; !isIdle(message); message = await(iopub, request, any -> true)) {
            if (!message.type().equals("status")) {
                outputs.add(message);
            }
        }
        return outputs;
    }

    private static boolean isIdle(Message message) {
        return message.type().equals("status")
                && message.text("execution_state").equals("idle");
    }

    Result run(String code) {
        return finish(start(code, Map.of()));
    }

    /** The plain text of a cell's value; the cell must succeed. */
    public String value(String code) {
        return run(code).ok().value();
    }

    /** Runs a cell until it first prints or shows something, and interrupts it. */
    Result interrupt(String code) {
        String request = start(code, Map.of());
        await(iopub, request, message -> List.of("stream", "display_data").contains(message.type()));
        assertEquals("ok", request(control, "interrupt_request", Map.of()).text("status"));
        return finish(request);
    }

    @Override
    public void close() {
        context.close();
    }
}
