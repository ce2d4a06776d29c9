package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import java.util.List;

/**
 * A contribution to a vector: {@code result[slot] += value}, once in each round of the loops.
 *
 * @param loops their counters, the outermost first
 */
@Internal
public record Contribution(Node slot, Node value, List<Node> loops) {
    Contribution with(Node other) {
        return new Contribution(slot, other, loops);
    }
}
