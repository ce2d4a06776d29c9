package dev.nadir.kernel.protocol;

import com.google.gson.JsonObject;
import dev.nadir.annotation.Internal;
import io.github.spencerpark.jupyter.channels.JupyterConnection;
import io.github.spencerpark.jupyter.channels.JupyterSocket;
import io.github.spencerpark.jupyter.channels.ShellChannel;
import io.github.spencerpark.jupyter.channels.ShellHandler;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.MessageContext;
import io.github.spencerpark.jupyter.messages.MessageType;
import io.github.spencerpark.jupyter.messages.publish.PublishStatus;
import io.github.spencerpark.jupyter.messages.reply.ErrorReply;
import java.io.PrintStream;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Semaphore;

/** The five sockets, served by loops that block where the base class's sleep, and that survive anything. */
@Internal
public final class Connection extends JupyterConnection {
    /** The requests of one "run all" follow each other more closely than this. */
    private static final int QUEUE_GAP_MILLIS = 30;

    private final KernelConnectionProperties properties;
    private final PrintStream log;
    private final Wire wire;
    private final Semaphore shutdown = new Semaphore(0);

    /** Messages that a handler has read ahead from the shell socket, of which the first {@code aborted} followed an error. */
    private final Queue<Message<?>> queued = new ArrayDeque<>();

    private int aborted;
    private int executionCount;

    /** @param log where dropped messages are noted; it must not be a cell's stream */
    public Connection(KernelConnectionProperties properties, PrintStream log)
            throws NoSuchAlgorithmException, InvalidKeyException {
        super(properties);
        this.properties = properties;
        this.log = log;
        this.wire = new Wire(properties.createHMACGenerator(), log);
    }

    @Override
    public void connect() {
        iopub.setSndHWM(0); // the default drops messages when a client falls behind
        // A browser that reconnects keeps its name. The default ignores it for good if its old connection lingers.
        List.of(shell, control, stdin).forEach(socket -> socket.setRouterHandover(true));
        listen(iopub, properties.getIopubPort());
        listen(stdin, properties.getStdinPort());
        listen(heartbeat, properties.getHbPort());
        listen(control, properties.getControlPort());
        listen(shell, properties.getShellPort());
        iopub.sendMessage(
                wire.address(List.of(), null, MessageType.PUBLISH_STATUS, Map.of(), Wire.json(PublishStatus.STARTING)));
        loop("heartbeat", this::echo);
        loop("control", () -> serve(control));
        loop("shell", () -> serve(shell));
    }

    private void listen(JupyterSocket socket, int port) {
        if ("ipc".equals(properties.getTransport())) {
            socket.bind("tcp://127.0.0.1:*");
            String endpoint = socket.getLastEndpoint();
            int relayed = Integer.parseInt(endpoint.substring(endpoint.lastIndexOf(':') + 1));
            IpcRelay.start(Path.of(properties.getIp() + "-" + port), relayed);
        } else {
            socket.setIPv6(properties.getIp().contains(":"));
            socket.bind("tcp://" + properties.getIp() + ":" + port);
        }
    }

    String shellEndpoint() {
        return shell.getLastEndpoint();
    }

    private void loop(String name, Runnable step) {
        Threads.start(name, () -> {
            while (true) {
                try {
                    step.run();
                } catch (OutOfMemoryError e) {
                    // A cell has filled the heap and is being stopped; even a line in the log would fail.
                } catch (RuntimeException | Error e) {
                    e.printStackTrace(log);
                }
            }
        });
    }

    private void echo() {
        byte[] ping = heartbeat.recv();
        while (heartbeat.hasReceiveMore()) {
            ping = heartbeat.recv();
        }
        heartbeat.send(ping);
    }

    private void serve(ShellChannel channel) {
        Message<?> message = wire.read(channel);
        if (message != null) {
            handle(channel, message);
        }
        while (channel.equals(shell) && !queued.isEmpty()) {
            Message<?> next = queued.remove();
            boolean doomed = aborted > 0;
            aborted = Math.max(0, aborted - 1);
            if (doomed && next.getHeader().getType().equals(MessageType.EXECUTE_REQUEST)) {
                abort(next);
            } else {
                handle(shell, next);
            }
        }
    }

    private <T> void handle(ShellChannel channel, Message<T> message) {
        MessageType<T> type = message.getHeader().getType();
        ShellHandler<T> handler = getHandler(type);
        if (handler == null || (channel.equals(control) && !isForControl(type))) {
            log.println("Nadir dropped a message: it is no request that this channel serves");
            return;
        }
        Exchange exchange = prepareReplyEnv(channel, message);
        try {
            handler.handle(exchange, message);
        } catch (RuntimeException | Error e) {
            e.printStackTrace(log);
            if (type.getName().endsWith("_request")) {
                exchange.reply(
                        MessageType.getType(type.getName().replace("_request", "_reply")),
                        new ErrorReply(e.getClass().getSimpleName(), String.valueOf(e.getMessage()), List.of()));
            }
        } finally {
            exchange.resolveDeferrals();
        }
        if (exchange.isMarkedForShutdown()) {
            shutdown.release();
        }
    }

    /** Anything else could wait for a running cell, and so hold up an interrupt. */
    private static boolean isForControl(MessageType<?> type) {
        return List.of(MessageType.INTERRUPT_REQUEST, MessageType.SHUTDOWN_REQUEST, MessageType.KERNEL_INFO_REQUEST)
                .contains(type);
    }

    /**
     * Marks the cells that are queued now as aborted. A handler calls this before it sends its error, so that what the
     * client sends in answer to the error still runs.
     */
    public void abortQueued(int executionCount) {
        readAhead(QUEUE_GAP_MILLIS);
        aborted = queued.size();
        this.executionCount = executionCount;
    }

    /** The messages that wait behind the one that is being handled on the shell socket. */
    public List<Message<?>> waiting() {
        readAhead(0);
        return List.copyOf(queued);
    }

    private void readAhead(int gapMillis) {
        shell.setReceiveTimeOut(gapMillis);
        try {
            for (Message<?> next = wire.read(shell); next != null; next = wire.read(shell)) {
                queued.add(next);
            }
        } finally {
            shell.setReceiveTimeOut(-1);
        }
    }

    private void abort(Message<?> message) {
        Exchange exchange = prepareReplyEnv(shell, message);
        JsonObject reply = new JsonObject();
        reply.addProperty("status", "aborted");
        reply.addProperty("execution_count", executionCount);
        exchange.setStatusBusy();
        exchange.reply(MessageType.EXECUTE_REPLY, reply);
        exchange.setStatusIdle();
    }

    @Override
    public Exchange prepareReplyEnv(ShellChannel channel, MessageContext request) {
        return new Exchange(channel, stdin, iopub, request, wire);
    }

    /** Ends {@link #waitUntilClose}. The sockets are left to the end of the process, as their threads block on them. */
    @Override
    public void close() {
        shutdown.release();
    }

    @Override
    public void waitUntilClose() {
        shutdown.acquireUninterruptibly();
    }
}
