package dev.nadir.view.plot;

import dev.nadir.annotation.Internal;
import java.util.ArrayList;
import java.util.List;

/** Picks as many items of a long list as a picture can show. */
@Internal
public final class Thinning {
    /** About two for each point of a chart's width. */
    public static final int CURVE = 1000;

    private Thinning() {}

    /** At most {@code most} items: the first quarter of them in a row, where most happens, and the rest spread out. */
    public static <T> List<T> of(List<T> items, int most) {
        if (items.size() <= most) {
            return items;
        }
        int head = most / 4;
        List<T> kept = new ArrayList<>(items.subList(0, head));
        for (long i = 0; i < most - head; i++) {
            kept.add(items.get(head + (int) (i * (items.size() - 1 - head) / (most - head - 1))));
        }
        return kept;
    }
}
