package dev.nadir.linalg.sparse;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Adds up listed entries into compressed rows. A function lists the same places at every point, so where each goes is
 * worked out once. Entries that are always zero, such as those of a given matrix, get no place.
 */
@Internal
public final class Assembly {
    private final int height;
    private final int width;
    private Triplets listed = new EntryList().triplets();
    private int[] slots = {};
    private SparseMatrix pattern;

    public Assembly(int height, int width) {
        this.height = height;
        this.width = width;
        pattern = SparseMatrix.zero(height);
    }

    /** The matrix that the {@code source} lists. A zero gets a place too if it is none in the {@code generic} list. */
    public SparseMatrix of(Consumer<EntrySink> source, Consumer<EntrySink> generic) {
        Filling filling = new Filling();
        if (slots.length > 0) {
            source.accept(filling);
        }
        if (slots.length == 0 || !filling.fits || filling.next != slots.length) {
            plan(record(source), generic);
            filling = new Filling();
            filling.addAll(listed, 1);
        }
        return new SparseMatrix(pattern.starts(), pattern.columns(), filling.values);
    }

    private static Triplets record(Consumer<EntrySink> source) {
        EntryList list = new EntryList();
        source.accept(list);
        return list.triplets();
    }

    private static boolean samePlaces(Triplets a, Triplets b) {
        return Arrays.equals(a.rows(), b.rows()) && Arrays.equals(a.columns(), b.columns());
    }

    private void plan(Triplets now, Consumer<EntrySink> generic) {
        Triplets other = Arrays.stream(now.values()).anyMatch(value -> value == 0) ? record(generic) : now;
        boolean comparable = samePlaces(now, other);
        boolean known = samePlaces(now, listed);
        int[] keys = now.rows().clone();
        for (int k = 0; comparable && k < keys.length; k++) {
            keys[k] = now.values()[k] == 0 && other.values()[k] == 0 && !(known && slots[k] >= 0) ? -1 : keys[k];
        }
        listed = now;
        compress(Buckets.of(keys, height));
    }

    private void compress(Buckets byRow) {
        slots = new int[listed.size()];
        Arrays.fill(slots, -1);
        int[] starts = new int[height + 1];
        int[] columns = new int[byRow.items().length];
        int[] latest = new int[width];
        Arrays.fill(latest, -1);
        int size = 0;
        for (int i = 0; i < height; i++) {
            for (int p = byRow.starts()[i]; p < byRow.starts()[i + 1]; p++) {
                int j = listed.columns()[byRow.items()[p]];
                if (latest[j] < starts[i]) {
                    latest[j] = size;
                    columns[size++] = j;
                }
                slots[byRow.items()[p]] = latest[j];
            }
            starts[i + 1] = size;
        }
        pattern = new SparseMatrix(starts, Arrays.copyOf(columns, size), new double[0]);
    }

    private final class Filling implements EntrySink {
        final double[] values = new double[pattern.columns().length];
        int next;
        boolean fits = true;

        @Override
        public void add(int row, int column, double value) {
            int k = next++;
            if (k >= slots.length
                    || listed.rows()[k] != row
                    || listed.columns()[k] != column
                    || (slots[k] < 0 && value != 0)) {
                fits = false;
            } else if (slots[k] >= 0) {
                values[slots[k]] += value;
            }
        }
    }
}
