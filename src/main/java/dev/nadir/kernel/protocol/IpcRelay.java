package dev.nadir.kernel.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The {@code ipc} transport. JeroMQ has no Unix sockets, so the JDK's are relayed to its port on the loopback. */
final class IpcRelay {
    private static final int BUFFER = 1 << 16;

    private IpcRelay() {}

    @SuppressWarnings("AddressSelection") // a literal address
    static void start(Path file, int port) {
        try {
            Files.deleteIfExists(file); // left by the kernel before a restart
            ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
            server.bind(UnixDomainSocketAddress.of(file));
            file.toFile().deleteOnExit();
            relay(server, new InetSocketAddress("127.0.0.1", port));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot listen on " + file, e);
        }
    }

    static void relay(ServerSocketChannel server, SocketAddress target) {
        Threads.start("ipc", () -> accept(server, target));
    }

    private static void accept(ServerSocketChannel server, SocketAddress target) {
        try (server) {
            while (true) {
                SocketChannel client = server.accept();
                SocketChannel kernel = SocketChannel.open(target);
                if (target instanceof InetSocketAddress) {
                    kernel.setOption(StandardSocketOptions.TCP_NODELAY, true);
                }
                Threads.start("ipc in", () -> copy(client, kernel));
                Threads.start("ipc out", () -> copy(kernel, client));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void copy(SocketChannel from, SocketChannel to) {
        try (from;
                to) {
            ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER);
            while (from.read(buffer.clear()) >= 0) {
                buffer.flip();
                while (buffer.hasRemaining()) {
                    to.write(buffer);
                }
            }
        } catch (IOException e) {
            // One side has gone. Closing the other tells ZeroMQ, which connects again if it wants to.
        }
    }
}
