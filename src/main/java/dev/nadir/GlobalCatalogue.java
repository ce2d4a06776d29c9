package dev.nadir;

import java.util.List;

/** The catalogue's problems with many minima. */
final class GlobalCatalogue {
    private GlobalCatalogue() {}

    static List<Catalogue.Entry> entries() {
        return List.of();
    }
}
