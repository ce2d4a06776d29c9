package dev.nadir;

import java.util.List;

/** The catalogue's problems with constraints. */
final class ConstrainedCatalogue {
    private ConstrainedCatalogue() {}

    static List<Catalogue.Entry> entries() {
        return List.of();
    }
}
