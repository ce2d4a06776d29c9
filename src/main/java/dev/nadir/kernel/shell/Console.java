package dev.nadir.kernel.shell;

import dev.nadir.view.Display;
import dev.nadir.view.cell.Screen;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Queues what any thread prints or shows, and delivers it to the front end in order and in batches. Users' threads
 * only ever touch the queue, so stopping one cannot harm a connection.
 */
final class Console implements Screen, AutoCloseable {
    /** What one cell may print; a browser cannot cope with much more. */
    static final int MOST_CHARACTERS = 5_000_000;

    static final int MOST_DISPLAYS = 2_000;
    private static final long BATCH_MILLIS = 40;
    /** Past this many outputs in a batch, text that alternates between the two streams is gathered by stream. */
    private static final int CROWDED = 100;

    private sealed interface Output {}

    private record Text(String stream, StringBuilder text) implements Output {}

    private record Shown(Display display) implements Output {}

    private record Progress(String line) implements Output {}

    private final Object delivery = new Object();
    private final Thread pump = new Thread(this::pump, "console");
    private volatile @Nullable Frontend frontend;
    private List<Output> queue = new ArrayList<>();
    private long characters;
    private int displays;

    Console() {
        pump.setDaemon(true);
        pump.start();
    }

    /** Sends output to {@code next} from now on, with fresh limits, and returns the front end that had it. */
    @Nullable
    Frontend switchTo(@Nullable Frontend next) {
        synchronized (delivery) {
            flush();
            Frontend previous = frontend;
            frontend = next;
            synchronized (this) {
                characters = 0;
                displays = 0;
            }
            return previous;
        }
    }

    synchronized void print(String stream, CharSequence text) {
        long room = MOST_CHARACTERS - characters;
        characters += text.length();
        if (text.length() <= room) {
            append(stream, text);
        } else if (room >= 0) {
            append(stream, text.subSequence(0, (int) room));
            notice(String.format(Locale.ROOT, "\n[Output cut: a cell may print %,d characters.]", MOST_CHARACTERS));
        }
    }

    /** A line from the kernel itself. It goes to stdout, since graders count anything on stderr as a failure. */
    synchronized void notice(String line) {
        append("stdout", line + "\n");
    }

    private void append(String stream, CharSequence text) {
        int reach = queue.size() > CROWDED ? 2 : 1;
        for (int i = queue.size() - 1;
                i >= Math.max(0, queue.size() - reach) && queue.get(i) instanceof Text last;
                i--) {
            if (last.stream().equals(stream)) {
                last.text().append(text);
                return;
            }
        }
        if (!text.isEmpty()) {
            add(new Text(stream, new StringBuilder(text)));
        }
    }

    @Override
    public synchronized void show(Display display) {
        if (displays < MOST_DISPLAYS) {
            add(new Shown(display));
        } else if (displays == MOST_DISPLAYS) {
            notice(String.format(Locale.ROOT, "[Output cut: a cell may display %,d values.]", MOST_DISPLAYS));
        }
        displays = Math.min(displays, MOST_DISPLAYS) + 1;
    }

    /** Shows part of the cell's report, which no limit holds back. */
    synchronized void report(Display display) {
        add(new Shown(display));
    }

    @Override
    public synchronized void progress(String line) {
        if (!queue.isEmpty() && queue.get(queue.size() - 1) instanceof Progress) {
            queue.remove(queue.size() - 1);
        }
        add(new Progress(line));
    }

    private void add(Output output) {
        queue.add(output);
        notifyAll();
    }

    /** Asks for a line of input, after the prompt has gone out. */
    @Nullable
    String readLine(BooleanSupplier wanted) {
        flush();
        Frontend target = frontend;
        return target == null ? null : target.readLine(wanted);
    }

    void flush() {
        synchronized (delivery) {
            Frontend target = frontend;
            for (Output output : takeAll()) {
                if (target != null) {
                    deliver(output, target);
                }
            }
        }
    }

    private static void deliver(Output output, Frontend target) {
        if (output instanceof Text text) {
            target.print(text.stream(), text.text().toString());
        } else if (output instanceof Shown shown) {
            target.show(shown.display());
        } else if (output instanceof Progress progress) {
            target.progress(progress.line());
        }
    }

    private synchronized List<Output> takeAll() {
        List<Output> batch = queue;
        queue = new ArrayList<>();
        return batch;
    }

    private synchronized void awaitOutput() throws InterruptedException {
        while (queue.isEmpty()) {
            wait();
        }
    }

    private void pump() {
        while (true) {
            try {
                awaitOutput();
                Thread.sleep(BATCH_MILLIS);
                flush();
            } catch (InterruptedException e) {
                return;
            } catch (OutOfMemoryError e) {
                // The cell that filled the heap is about to be stopped; later output must still flow.
            }
        }
    }

    @Override
    public void close() {
        switchTo(null);
        pump.interrupt();
    }
}
