package dev.nadir.kernel.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.kernel.Client;
import dev.nadir.kernel.KernelProcess;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class IpcTest {
    /** JeroMQ cannot dial a Unix socket either, so the client goes through relays in the other direction. */
    @Test
    @Timeout(120)
    void cellsRunOverUnixSockets() throws Exception {
        try (KernelProcess kernel =
                new KernelProcess("ipc", ProcessHandle.current().pid())) {
            Map<String, Integer> ports = new HashMap<>();
            for (String channel : KernelProcess.CHANNELS) {
                Path socket = kernel.folder.resolve("ipc-" + kernel.ports.get(channel));
                while (!Files.exists(socket)) {
                    Thread.sleep(20);
                }
                ServerSocketChannel server =
                        ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                IpcRelay.relay(server, UnixDomainSocketAddress.of(socket));
                ports.put(channel, server.socket().getLocalPort());
            }
            try (Client client = new Client(ports)) {
                assertEquals("x".repeat(90_000), client.value("\"x\".repeat(90_000)"));
            }
        }
    }
}
