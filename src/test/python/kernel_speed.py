"""Times Nadir's kernel beside ipykernel: Rosenbrock's function solved by BFGS, with a table and two charts.

Both kernels must be installed, under the names nadir and python3. Launches alternate, and the figures are medians.
"""

import argparse
import json
import statistics
import time

from driver import kernel, run

PEER = "ipykernel with SciPy, pandas and Matplotlib"
CELLS = {
    "nadir": 'minimize("100*(y - x^2)^2 + (1 - x)^2").from(-1.2, 1).using(bfgs()).solve()',
    "python3": """
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy.optimize import minimize, rosen, rosen_der

path = [np.array([-1.2, 1.0])]
minimize(rosen, path[0], jac=rosen_der, method="BFGS", callback=lambda x: path.append(x.copy()))
table = pd.DataFrame([(*p, rosen(p), np.linalg.norm(rosen_der(p))) for p in path], columns=["x", "y", "f", "gradient"])
display(table)
plt.semilogy(table.gradient)
plt.show()
grid = np.meshgrid(np.linspace(-1.5, 1.5, 100), np.linspace(-0.5, 1.5, 100))
plt.contour(*grid, rosen(np.array(grid)), np.logspace(-1, 3, 10))
plt.plot(table.x, table.y, ".-")
plt.show()
""",
}
REPEATS = 5
EDITS = 3


def solve(client, name, start="-1.2"):
    bundles = run(client, CELLS[name].replace("-1.2", start))
    charts = sum(max(1, bundle["text/plain"].count("[chart")) for bundle in bundles if "image/png" in bundle)  # Nadir's share a picture
    if charts != 2 or not any("<table" in bundle.get("text/html", "") for bundle in bundles):
        raise RuntimeError(f"the {name} kernel did not show a table and two charts")
    return time.perf_counter()


def launch(name):
    """Seconds from launch to the first solve, and for each solve after it. The last few have edited starts."""
    start = time.perf_counter()
    with kernel(name) as client:
        ends = [solve(client, name) for _ in range(1 + REPEATS)]
        ends += [solve(client, name, f"-1.2{k + 1}") for k in range(EDITS)]
    return ends[0] - start, [later - earlier for earlier, later in zip(ends, ends[1:])]


def measure(launches):
    for name in CELLS:
        launch(name)  # fills the file cache, and Matplotlib's font cache
    first, second, again, edited = ({name: [] for name in CELLS} for _ in range(4))
    for _ in range(launches):
        for name in CELLS:
            cold, warm = launch(name)
            first[name].append(cold)
            second[name].append(warm[0])
            again[name] += warm[:REPEATS]
            edited[name] += warm[REPEATS:]
    works = {
        "From kernel launch to Rosenbrock solved and shown": first,
        "The same cell a second time": second,
        f"The same cell, the next {REPEATS} times": again,
        "The cell with another start": edited,
    }
    return [
        {"work": work, "peer": PEER, "ours": statistics.median(times["nadir"]), "theirs": statistics.median(times["python3"])}
        for work, times in works.items()
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--launches", type=int, default=5)
    parser.add_argument("--json", action="store_true", help="print the rows as JSON, in seconds")
    options = parser.parse_args()
    rows = measure(options.launches)
    if options.json:
        print(json.dumps(rows))
        return
    print(f"{'':50} {'Nadir':>9} {'ipykernel':>9} {'ratio':>6}")
    for row in rows:
        ours, theirs = row["ours"], row["theirs"]
        print(f"{row['work']:50} {ours * 1000:6.0f} ms {theirs * 1000:6.0f} ms {ours / theirs:6.2f}")


if __name__ == "__main__":
    main()
