"""Runs a long session in the installed nadir kernel, and prints how its speed and its memory change.

A third of the cells are solves with reports. The others declare variables, redefine a method, print and compute.
"""

import argparse
import statistics
import time

from driver import kernel, run

STAGES = 10
WARM_UP = 60
# One expression, so that no compilation comes between the collection and the reading.
USAGE = """
((Supplier<String>) () -> {
    for (int i = 0; i < 4; i++) System.gc(); // only every fourth collection compacts fully
    long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    long classes = java.lang.management.ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().equals("Metaspace")).mapToLong(pool -> pool.getUsage().getUsed()).sum();
    return heap + " " + classes + " " + ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
}).get()
"""


def cell(i):
    """Cells differ from each other, and every twelfth declares a variable with a new name."""
    return [
        f'minimize("100*(y - x^2)^2 + (1 - x)^2").from(-1.2, 1 + {i} / 1e4).using(bfgs()).solve()',
        f"double f(double t) {{ return pow(t - {i % 7}, 2) + {i}; }}",
        f"var v{i if i % 12 == 2 else ''} = List.of({i}, f({i}));",
        f"var s = minimize(x -> f(x[0]) + pow(x[1] - x[0], 4)).from({i % 5}, 9).solve();",
        f'System.out.println("cell {i}: " + s.value());',
        f"sqrt({i}) + f(1)",
    ][i % 6]


def timed(client, cells):
    """The median time of each kind of cell, in seconds."""
    times = [[] for _ in range(6)]
    for i in cells:
        start = time.perf_counter()
        run(client, cell(i))
        times[i % 6].append(time.perf_counter() - start)
    return [statistics.median(kind) for kind in times]


def usage(client):
    """The live heap and the loaded classes in MB, and the processor time so far in ms."""
    heap, classes, processor = map(int, run(client, USAGE)[0]["text/plain"].split())
    return heap / 2**20, classes / 2**20, processor


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells", type=int, default=2000)
    total = parser.parse_args().cells
    step = total // STAGES
    print(f"{'cells':>6} {'solve':>9} {'other':>9} {'processor':>9} {'live heap':>10} {'classes':>10}")
    rows = []
    with kernel("nadir") as client:
        timed(client, range(WARM_UP))
        *_, spent = usage(client)
        for first in range(WARM_UP, WARM_UP + total, step):
            kinds = timed(client, range(first, first + step))
            solve, other = statistics.mean(kinds[::3]), statistics.mean(kinds[1:3] + kinds[4:])
            heap, classes, processor = usage(client)
            busy, spent = (processor - spent) / step, processor
            rows.append((solve, other, heap + classes))
            done = first + step - WARM_UP
            times = f"{solve * 1000:6.0f} ms {other * 1000:6.0f} ms {busy:6.0f} ms"
            print(f"{done:6} {times} {heap:7.1f} MB {classes:7.1f} MB", flush=True)
    early, late = rows[0], rows[-1]
    print(f"last cells over first warm ones: solves {late[0] / early[0]:.2f}, others {late[1] / early[1]:.2f}")
    print(f"memory kept for each cell: {(late[2] - early[2]) * 1024 / (total - step):.1f} KB")


if __name__ == "__main__":
    main()
