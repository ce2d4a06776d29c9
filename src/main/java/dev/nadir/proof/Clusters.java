package dev.nadir.proof;

import dev.nadir.interval.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Joins the boxes that a search left undecided, and finds the singular roots among them. */
final class Clusters {
    /** With more clusters than this, the rest are joined into one. */
    private static final int MOST = 300;

    /** A cluster within this share of its size, or of the region, stands for one point. */
    private static final double SMALL = 1e-2;

    private record Cluster(Interval[] hull, List<RootSearch.Piece> pieces) {}

    private final List<Cluster> clusters = new ArrayList<>();
    private final Interval[] region;
    private final int n;

    Clusters(List<RootSearch.Piece> pieces, Interval[] region) {
        this.region = region;
        n = region.length;
        for (RootSearch.Piece piece : pieces) {
            Cluster joined = new Cluster(Arrays.copyOf(piece.box(), n), new ArrayList<>(List.of(piece)));
            for (int k = clusters.size() - 1; k >= 0; k--) {
                if (k >= MOST || near(clusters.get(k).hull(), joined.hull())) {
                    joined = join(clusters.remove(k), joined);
                }
            }
            clusters.add(joined);
        }
    }

    private double size(Interval side, int i) {
        return Math.min(region[i].width(), Math.max(1, side.magnitude()));
    }

    private boolean near(Interval[] a, Interval[] b) {
        for (int i = 0; i < n; i++) {
            double slack = Math.max(1e-4 * size(a[i], i), Math.min(SMALL * size(a[i], i), a[i].width() + b[i].width()));
            if (a[i].lo() > b[i].hi() + slack || b[i].lo() > a[i].hi() + slack) {
                return false;
            }
        }
        return true;
    }

    private Cluster join(Cluster a, Cluster b) {
        if (a.pieces().size() < b.pieces().size()) {
            return join(b, a);
        }
        Arrays.setAll(a.hull(), i -> a.hull()[i].hull(b.hull()[i]));
        a.pieces().addAll(b.pieces());
        return a;
    }

    List<Interval[]> hulls() {
        return clusters.stream().map(Cluster::hull).toList();
    }

    /** For each small cluster apart from the certified roots, a point of it where the equations hold to rounding. */
    List<double[]> points(List<Interval[]> certified) {
        return clusters.stream()
                .filter(cluster -> IntStream.range(0, n)
                        .allMatch(i -> cluster.hull()[i].width() <= SMALL * size(cluster.hull()[i], i)))
                .filter(cluster -> certified.stream().noneMatch(root -> Boxes.meet(root, cluster.hull(), n)))
                .flatMap(cluster -> point(cluster).stream())
                .toList();
    }

    private Optional<double[]> point(Cluster cluster) {
        double[] plain = plainest(cluster.hull());
        for (boolean own : new boolean[] {false, true}) {
            for (RootSearch.Piece piece : cluster.pieces()) {
                double[] x = Interval.middle(piece.box());
                System.arraycopy(plain, 0, x, 0, own ? 0 : n);
                if ((x.length == n || piece.box()[n].lo() > 1e-6)
                        && piece.of().system().vanishes(x)) {
                    return Optional.of(Arrays.copyOf(x, n));
                }
            }
        }
        return Optional.empty();
    }

    /** The point of a box with the fewest digits. */
    static double[] plainest(Interval[] box) {
        return Arrays.stream(box)
                .mapToDouble(side -> side.contains(0)
                        ? 0
                        : IntStream.rangeClosed(1, 12)
                                .mapToDouble(digits -> new BigDecimal(side.mid())
                                        .round(new MathContext(digits))
                                        .doubleValue())
                                .filter(side::contains)
                                .findFirst()
                                .orElse(side.mid()))
                .toArray();
    }
}
