package dev.nadir.kernel;

import io.github.spencerpark.jupyter.kernel.history.HistoryEntry;
import io.github.spencerpark.jupyter.kernel.history.HistoryManager;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cells of this session, which is the only one that the kernel remembers. */
final class History implements HistoryManager {
    private static final int SESSION = 1;
    /** Keeps a long session's history small. */
    private static final int LONGEST_OUTPUT = 1000;

    private final List<HistoryEntry> entries = new ArrayList<>();

    void add(int number, String input, String output) {
        entries.add(new HistoryEntry(
                SESSION, number, input, output.substring(0, Math.min(output.length(), LONGEST_OUTPUT))));
    }

    /** Session 0 means the current one, and an end of 0 means no end. */
    @Override
    public List<HistoryEntry> lookupRange(int session, int start, int end, Set<ResultFlag> flags) {
        Stream<HistoryEntry> chosen = entries.stream()
                .filter(entry -> session == 0 || session == SESSION)
                .filter(entry -> entry.getCellNumber() >= start && (end <= 0 || entry.getCellNumber() < end));
        return last(chosen, 0, flags);
    }

    @Override
    public List<HistoryEntry> lookupTail(int length, Set<ResultFlag> flags) {
        return last(entries.stream(), length, flags);
    }

    @Override
    public List<HistoryEntry> search(@Nullable String glob, int length, Set<ResultFlag> flags) {
        StringBuilder regex = new StringBuilder();
        Objects.requireNonNullElse(glob, "*")
                .codePoints()
                .forEach(c -> regex.append(c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c))));
        Pattern pattern = Pattern.compile(regex.toString(), Pattern.DOTALL);
        return last(
                entries.stream()
                        .filter(entry -> pattern.matcher(entry.getInput()).matches()),
                length,
                flags);
    }

    private static List<HistoryEntry> last(Stream<HistoryEntry> chosen, int length, Set<ResultFlag> flags) {
        Map<Object, HistoryEntry> latest = new LinkedHashMap<>();
        chosen.forEachOrdered(entry -> {
            Object key = flags.contains(ResultFlag.UNIQUE) ? entry.getInput() : entry.getCellNumber();
            latest.remove(key);
            latest.put(key, entry);
        });
        return latest.values().stream()
                .skip(length <= 0 ? 0 : Math.max(0, latest.size() - length))
                .map(entry -> flags.contains(ResultFlag.INCLUDE_OUTPUT)
                        ? entry
                        : new HistoryEntry(SESSION, entry.getCellNumber(), entry.getInput()))
                .toList();
    }
}
