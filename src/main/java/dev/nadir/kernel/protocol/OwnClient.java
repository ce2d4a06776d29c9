package dev.nadir.kernel.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.nadir.annotation.Internal;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

/** Sends requests to a kernel in the same process, so that a rehearsal takes the path that Jupyter's would. */
@Internal
public final class OwnClient implements AutoCloseable {
    /** JeroMQ 0.6 leaves a few of its own connections in a hundred silent, and by default tries again after 30 s. */
    private static final int RETRY_MILLIS = 1000;

    private final ZContext context = new ZContext();
    private final ZMQ.Socket socket = context.createSocket(SocketType.DEALER);
    private final HMACGenerator signer;

    /** Ports that the system picks, on the loopback, and a key that nobody else knows. */
    public static KernelConnectionProperties properties() {
        String key = UUID.randomUUID().toString();
        return KernelConnectionProperties.parse(
                new KernelConnectionProperties("127.0.0.1", 0, 0, 0, 0, 0, "tcp", "hmac-sha256", key).toJsonString());
    }

    public OwnClient(Connection connection, KernelConnectionProperties properties) throws GeneralSecurityException {
        signer = properties.createHMACGenerator();
        socket.setHandshakeIvl(RETRY_MILLIS);
        socket.connect(connection.shellEndpoint());
    }

    /** Sends a request and returns the content of its reply. */
    public String ask(String type, Map<String, ?> content) {
        Gson gson = new Gson();
        byte[][] parts = List.of(Map.of("msg_type", type), Map.of(), Map.of(), content).stream()
                .map(part -> gson.toJson(part).getBytes(UTF_8))
                .toArray(byte[][]::new);
        socket.sendMore("<IDS|MSG>");
        socket.sendMore(signer.calculateSignature(parts));
        for (int i = 0; i < parts.length; i++) {
            socket.send(parts[i], i + 1 < parts.length ? ZMQ.SNDMORE : 0);
        }
        String frame = socket.recvStr();
        while (socket.hasReceiveMore()) {
            frame = socket.recvStr();
        }
        return frame;
    }

    @Override
    public void close() {
        context.close();
    }
}
