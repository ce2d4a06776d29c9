package dev.nadir.analysis;

import dev.nadir.analysis.KuhnTucker.Row;
import dev.nadir.convergence.ActiveConstraint;
import dev.nadir.convergence.Examination;
import dev.nadir.convergence.Tolerance;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.Point;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of the Kuhn–Tucker table: each constraint as it was written, and then each bound that is active or broken. */
final class KuhnTuckerTable {
    private KuhnTuckerTable() {}

    static List<Row> of(Point at, Examination found) {
        return found.balance().map(balance -> rows(at, balance)).orElseGet(() -> ofBounds(at));
    }

    static boolean regular(Point at, Examination found) {
        return found.balance().map(balance -> balance.regular().getAsBoolean()).orElseGet(() -> {
            BitSet held = touched(at);
            return IntStream.range(0, at.constraints().length)
                    .filter(i -> active(at, i))
                    .map(i -> variable(at, i))
                    .allMatch(j -> {
                        held.flip(j);
                        return held.get(j);
                    });
        });
    }

    private static List<Row> rows(Point at, Examination.Balance balance) {
        Model model = at.model();
        List<Row> rows = new ArrayList<>();
        for (Constraint constraint : model.constraints()) {
            rows.add(new Row(constraint.text(), at.constraints()[rows.size()], false, 0));
        }
        int m = rows.size();
        for (int k = 0; k < balance.contacts().size(); k++) {
            ActiveConstraint contact = balance.contacts().get(k);
            int i = contact.index();
            if (i < m) {
                rows.set(
                        i, new Row(rows.get(i).text(), rows.get(i).value(), contact.holds(), balance.multipliers()[k]));
            } else {
                rows.add(new Row(
                        KuhnTucker.boundText(model, (i - m) / 2, (i - m) % 2 == 1),
                        contact.value(),
                        contact.holds(),
                        balance.multipliers()[k]));
            }
        }
        return List.copyOf(rows);
    }

    /** Where every constraint is on one variable, the first that is active takes up that variable's slope. */
    private static List<Row> ofBounds(Point at) {
        Model model = at.model();
        BitSet taken = new BitSet();
        List<Row> written = new ArrayList<>();
        for (int i = 0; i < at.constraints().length; i++) {
            int j = variable(at, i);
            boolean active = active(at, i);
            written.add(new Row(
                    model.constraints().get(i).text(),
                    at.constraints()[i],
                    active,
                    active && !taken.get(j) ? 0 - at.gradient()[j] / slope(at, i) : 0));
            taken.set(j, active || taken.get(j));
        }
        int[] touched = touched(at).stream().toArray();
        // The rows of the bounds are made when asked for, since there may be a million.
        return new AbstractList<>() {
            @Override
            public Row get(int i) {
                if (i < written.size()) {
                    return written.get(i);
                }
                int j = touched[i - written.size()];
                boolean upper = at.x()[j] >= model.bounds().upper(j);
                double value = upper
                        ? at.x()[j] - model.bounds().upper(j)
                        : model.bounds().lower(j) - at.x()[j];
                return new Row(
                        KuhnTucker.boundText(model, j, upper),
                        value,
                        value == 0,
                        taken.get(j) ? 0 : upper ? 0 - at.gradient()[j] : at.gradient()[j]);
            }

            @Override
            public int size() {
                return written.size() + touched.length;
            }
        };
    }

    private static BitSet touched(Point at) {
        Bounds bounds = at.model().bounds();
        BitSet touched = new BitSet();
        IntStream.range(0, at.x().length)
                .filter(j -> at.x()[j] <= bounds.lower(j) || at.x()[j] >= bounds.upper(j))
                .forEach(touched::set);
        return touched;
    }

    private static ScalarFunction.Affine affine(Point at, int i) {
        return at.model().constraints().get(i).function().affineInOne(at.x()).orElseThrow();
    }

    private static int variable(Point at, int i) {
        return affine(at, i).variable();
    }

    private static double slope(Point at, int i) {
        return affine(at, i).slope();
    }

    private static boolean active(Point at, int i) {
        return Math.abs(at.constraints()[i])
                <= Tolerance.STRICT.step() * Math.abs(slope(at, i) * at.x()[variable(at, i)]);
    }
}
