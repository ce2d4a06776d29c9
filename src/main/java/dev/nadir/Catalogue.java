package dev.nadir;

import dev.nadir.catalogue.CatalogueEntry;
import dev.nadir.catalogue.CatalogueReader;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.cell.Displays;
import java.util.AbstractList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Test problems with their starts and known optima. It shows as a table, and is a list of problems. */
public final class Catalogue extends AbstractList<Problem> implements Viewable {

    private static final Catalogue ALL = new Catalogue(CatalogueReader.bundled());

    private final List<CatalogueEntry> entries;

    private Catalogue(List<CatalogueEntry> entries) {
        this.entries = entries;
    }

    static Catalogue all() {
        return ALL;
    }

    /** The problems without constraints or bounds. */
    public Catalogue unconstrained() {
        return group("unconstrained");
    }

    /** The problems with constraints or bounds, for local methods. */
    public Catalogue constrained() {
        return group("constrained");
    }

    /** The problems with many minima in a box. */
    public Catalogue global() {
        return group("global");
    }

    /** The linear programs, and the problems in whole numbers. */
    public Catalogue discrete() {
        return group("discrete");
    }

    private Catalogue group(String group) {
        return new Catalogue(
                entries.stream().filter(entry -> entry.group().equals(group)).toList());
    }

    Problem find(String name) {
        String wanted = plain(Require.present("The name", name));
        for (int i = 0; i < size(); i++) {
            if (plain(entries.get(i).name()).equals(wanted)) {
                return get(i);
            }
        }
        String start = wanted.substring(0, Math.min(3, wanted.length()));
        List<String> near = entries.stream()
                .map(CatalogueEntry::name)
                .filter(known -> plain(known).startsWith(start))
                .limit(6)
                .toList();
        throw new IllegalArgumentException("The catalogue has no problem \"" + name + "\". "
                + (near.isEmpty() ? "" : "Did you mean " + String.join(" or ", near) + "? ")
                + "problems() lists them all.");
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    /** The problem at an index, with its name and known optimum. */
    @Override
    public Problem get(int index) {
        CatalogueEntry entry = entries.get(index);
        Problem problem = entry.maximize() ? Nadir.maximize(entry.objective()) : Nadir.minimize(entry.objective());
        for (var given : entry.given().entrySet()) {
            problem = problem.given(given.getKey(), given.getValue());
        }
        problem = problem.subjectTo(entry.constraints().toArray(String[]::new));
        problem = entry.integers().isEmpty()
                ? problem
                : problem.integer(entry.integers().toArray(String[]::new));
        problem = entry.binaries().isEmpty()
                ? problem
                : problem.binary(entry.binaries().toArray(String[]::new));
        int n = entry.start().length > 1
                ? entry.start().length
                : problem.variables().size();
        problem = entry.lower().length == 1 && entry.upper().length == 1
                ? problem.within(entry.lower()[0], entry.upper()[0])
                : problem.within(each(entry.lower(), n), each(entry.upper(), n));
        return problem.from(each(entry.start(), n)).named(entry.name()).withOptimum(entry.optimum());
    }

    private static double[] each(double[] bounds, int n) {
        return bounds.length == 1
                ? DoubleStream.generate(() -> bounds[0]).limit(n).toArray()
                : bounds;
    }

    /** The number of problems. */
    @Override
    public int size() {
        return entries.size();
    }

    /** A row for each problem. */
    public Table table() {
        return Table.create(
                "Problems",
                StringColumn.create("name", entries.stream().map(CatalogueEntry::name)),
                StringColumn.create("group", entries.stream().map(CatalogueEntry::group)),
                IntColumn.create(
                        "variables",
                        stream().mapToInt(problem -> problem.variables().size())),
                StringColumn.create("optimum", entries.stream().map(entry -> Numbers.text(entry.optimum(), 10))),
                StringColumn.create("about", entries.stream().map(CatalogueEntry::about)));
    }

    /** The table. */
    @Override
    public List<Display> displays() {
        return Displays.of(table());
    }

    /** The names. */
    @Override
    public String toString() {
        return entries.stream().map(CatalogueEntry::name).toList().toString();
    }
}
