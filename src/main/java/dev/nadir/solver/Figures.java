package dev.nadir.solver;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A method's figures for one iteration, the last one first. A map for each iterate would cost more than the iteration. */
record Figures(String name, Object value, @Nullable Figures earlier) {
    Map<String, Object> toMap() {
        Map<String, Object> map = earlier == null ? new LinkedHashMap<>() : earlier.toMap();
        map.put(name, value);
        return map;
    }
}
