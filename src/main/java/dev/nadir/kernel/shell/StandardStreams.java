package dev.nadir.kernel.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nadir.view.cell.Drawing;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;

/** Puts the console behind {@code System.out}, {@code System.err} and {@code System.in}, for all threads. */
final class StandardStreams implements AutoCloseable {
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final InputStream in = System.in;

    StandardStreams(Console console) {
        System.setOut(printer(console, "stdout"));
        System.setErr(printer(console, "stderr"));
        System.setIn(new Input(console));
    }

    private static PrintStream printer(Console console, String stream) {
        return new PrintStream(new Decoder(console, stream), false, UTF_8) {
            /** As when a cell wraps it in a writer that it closes, which must not silence later cells. */
            @Override
            public void close() {}
        };
    }

    @Override
    public void close() {
        System.setOut(out);
        System.setErr(err);
        System.setIn(in);
    }

    /** Turns bytes into text, holding back the start of a character until its end arrives. */
    private static final class Decoder extends OutputStream {
        private final Console console;
        private final String stream;
        private final CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
        private ByteBuffer held = ByteBuffer.allocate(0);

        Decoder(Console console, String stream) {
            this.console = console;
            this.stream = stream;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            held = ByteBuffer.allocate(held.remaining() + length)
                    .put(held)
                    .put(bytes, offset, length)
                    .flip();
            CharBuffer text = CharBuffer.allocate(held.remaining());
            decoder.reset().decode(held, text, false);
            Drawing drawing = Drawing.current();
            if (drawing == null) {
                console.print(stream, text.flip().toString());
            } else {
                drawing.print(text.flip());
            }
        }
    }

    /** Asks the front end for a line whenever the last one is used up. */
    private static final class Input extends InputStream {
        /** What Jupyter sends for Ctrl-D. */
        private static final String END = "\u0004";

        private final Console console;
        private ByteBuffer line = ByteBuffer.allocate(0);

        Input(Console console) {
            this.console = console;
        }

        @Override
        public int read() throws InterruptedIOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public synchronized int read(byte[] bytes, int offset, int length) throws InterruptedIOException {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            if (length > 0 && !line.hasRemaining()) {
                String answer = ask();
                if (answer.equals(END)) {
                    return -1;
                }
                line = ByteBuffer.wrap((answer + "\n").getBytes(UTF_8));
            }
            int count = Math.min(length, line.remaining());
            line.get(bytes, offset, count);
            return count;
        }

        @Override
        public int available() {
            return line.remaining();
        }

        /** Having no input is unchecked, because a Scanner would hide an IOException and its reason. */
        private String ask() throws InterruptedIOException {
            AtomicBoolean wanted = new AtomicBoolean(true);
            FutureTask<String> question = new FutureTask<>(() -> console.readLine(wanted::get));
            Thread asker = new Thread(question, "stdin");
            asker.setDaemon(true);
            asker.start();
            try {
                String answer = question.get();
                if (answer == null) {
                    throw new IllegalStateException("The cell reads from System.in, but nobody can type here.");
                }
                return answer;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            } catch (ExecutionException e) {
                throw new IllegalStateException("The front end could not be asked for input.", e.getCause());
            } finally {
                wanted.set(false);
            }
        }
    }
}
