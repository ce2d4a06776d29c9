package dev.nadir.linalg.sparse;

import dev.nadir.linalg.SymmetricFactors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The factors LDL′ of sparse symmetric matrices that share one pattern. Subtrees go to two threads where that pays; the
 * arithmetic of a front does not depend on who does it, so the digits are the same on one core.
 */
final class MultifrontalLdl implements SymmetricFactors {
    /** About a millisecond. */
    private static final double WORTH_SHARING = 3e6;

    private static final int MOST_SPLITS = 40;

    private final AssemblyTree tree;
    private final Front[] fronts;
    /** For each front, which of the two threads has it; or 2 if it waits for both. */
    private final int[] owners;

    private final List<FrontalMatrix> workspaces;
    private final boolean shared;

    MultifrontalLdl(AssemblyTree tree) {
        this.tree = tree;
        fronts = Stream.generate(Front::new).limit(tree.size()).toArray(Front[]::new);
        owners = new int[tree.size() + 1];
        shared = work() > WORTH_SHARING;
        workspaces = List.of(new FrontalMatrix(tree, fronts), new FrontalMatrix(tree, fronts));
        Arrays.fill(owners, shared ? -1 : 2);
        if (shared) {
            divide();
        }
    }

    double work() {
        return tree.work[tree.size()];
    }

    /** Splits the heaviest subtree until none outweighs the rest, and deals them out, heaviest first. */
    private void divide() {
        Queue<Integer> subtrees = new PriorityQueue<>(Comparator.comparingDouble((Integer f) -> -tree.work[f]));
        subtrees.add(tree.size());
        double total = work();
        for (int splits = 0;
                splits < MOST_SPLITS && !subtrees.isEmpty() && tree.work[subtrees.element()] > 0.55 * total;
                splits++) {
            int f = subtrees.remove();
            owners[f] = 2;
            total -= tree.work[f];
            for (int c = tree.children.starts()[f]; c < tree.children.starts()[f + 1]; c++) {
                subtrees.add(tree.children.items()[c]);
                total += tree.work[tree.children.items()[c]];
            }
        }
        double[] loads = new double[2];
        while (!subtrees.isEmpty()) {
            int f = subtrees.remove();
            owners[f] = loads[0] <= loads[1] ? 0 : 1;
            loads[owners[f]] += tree.work[f];
        }
        for (int f = tree.size() - 1; f >= 0; f--) {
            for (int c = tree.children.starts()[f];
                    owners[f] < 2 && c < tree.children.starts()[f + 1];
                    c++) {
                owners[tree.children.items()[c]] = owners[f];
            }
        }
    }

    /**
     * Factorises a matrix, whose pivots must be at least the {@code threshold} times their rows. It gives up, with false, if
     * that puts off more than {@code mostDelayed} rows to one front. {@code poll} may end the work by throwing.
     */
    boolean factorise(double[] diagonal, double[] values, double threshold, int mostDelayed, Runnable poll) {
        SharedPoll limits = new SharedPoll(poll);
        IntPredicate part = owner -> {
            FrontalMatrix workspace = workspaces.get(owner % 2);
            for (int f = 0; f < fronts.length && !limits.stopped(); f++) {
                if (owners[f] == owner) {
                    if (workspace.delayed(f) > mostDelayed) {
                        return false;
                    }
                    workspace.eliminate(f, diagonal, values, threshold, limits);
                }
            }
            return true;
        };
        boolean whole =
                (!shared || IntStream.range(0, 2).parallel().filter(part).count() == 2) && part.test(2);
        limits.throwIfStopped();
        return whole;
    }

    @Override
    public boolean singular() {
        return Arrays.stream(fronts).anyMatch(front -> front.singular);
    }

    @Override
    public int negative() {
        return Arrays.stream(fronts).mapToInt(front -> front.negative).sum();
    }

    @Override
    public double[] solve(double[] b) {
        double[] y = new double[b.length];
        double[] x = new double[b.length];
        for (int k = 0; k < y.length; k++) {
            y[k] = b[tree.order[k]];
        }
        for (Front front : fronts) {
            front.forward(y, x);
        }
        for (int f = fronts.length - 1; f >= 0; f--) {
            fronts[f].backward(y, x);
        }
        for (int k = 0; k < y.length; k++) {
            x[tree.order[k]] = y[k];
        }
        return x;
    }
}
