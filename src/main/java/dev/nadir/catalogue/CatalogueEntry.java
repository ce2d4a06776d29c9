package dev.nadir.catalogue;

import dev.nadir.annotation.Internal;
import java.util.List;
import java.util.Map;

/**
 * A test problem, as its file states it.
 *
 * @param group the name of its file, such as "constrained"
 * @param about its source, and what it shows
 * @param lower one bound for each variable, or one for all; the same holds for {@code upper} and {@code start}
 * @param optimum the published best value, with the sign of the objective as written
 */
@Internal
public record CatalogueEntry(
        String name,
        String group,
        String about,
        String objective,
        boolean maximize,
        List<String> constraints,
        Map<String, double[]> given,
        double[] lower,
        double[] upper,
        List<String> integers,
        List<String> binaries,
        double[] start,
        double optimum) {}
