#!/usr/bin/python3
"""Measures Nadir and its peers side by side, and prints each time as a ratio to the peer's. Use a quiet machine.

On Debian the peers are the packages gcc, liblbfgs-dev, python3-scipy, python3-pandas, python3-matplotlib,
python3-ipykernel and python3-jupyter-client.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

sys.dont_write_bytecode = True

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "target" / "benchmark"
JAVA = os.path.join(os.environ["JAVA_HOME"], "bin", "java") if "JAVA_HOME" in os.environ else "java"
REPEATS = 3


def call(*command, **environment):
    done = subprocess.run(list(map(str, command)), cwd=ROOT, env=os.environ | environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def java(*arguments):
    libraries = (BUILD / "classpath").read_text()
    return call(JAVA, "-cp", os.pathsep.join([str(BUILD / "test-classes"), str(BUILD / "classes"), libraries]), *arguments)


def jmh(name, warm_up=5):
    """The seconds for each method of a JMH class, by the method's name and then its parameters."""
    report = BUILD / f"{name}.json"
    timing = f"-bm avgt -tu ns -f 1 -wi {warm_up} -w 1 -i 5 -r 1 -foe true".split()
    java("org.openjdk.jmh.Main", rf"\.{name}\.", *timing, "-rf", "json", "-rff", report)
    return {
        " ".join([run["benchmark"].split(".")[-1], *run.get("params", {}).values()]): run["primaryMetric"]["score"] / 1e9
        for run in json.loads(report.read_text())
    }


def kernel():
    call(ROOT / "nadir", "install", "--prefix", BUILD)
    rows = call(sys.executable, "-B", Path(__file__).with_name("kernel_speed.py"), "--json", JUPYTER_PATH=str(BUILD / "share" / "jupyter"))
    for row in json.loads(rows):
        yield row["work"], row["peer"], row["ours"], row["theirs"]


def solvers():
    import scipy_peers

    times = jmh("SolverBenchmark", warm_up=15)  # a whole solve is much code for the JIT
    yield "bfgs() on Rosenbrock, warm", "SciPy BFGS", times["bfgs"], scipy_peers.bfgs()
    for method in "nelderMead", "conjugateGradient":
        yield f"{method}() to the same accuracy", "Commons Math", times[method], times[method + "CommonsMath"]


def large():
    import scipy_peers

    def nadir(n):
        runs = [java("-Xmx1g", "-XX:+UseSerialGC", "dev.nadir.bench.LargeScale", n).split()[-3:] for _ in range(REPEATS)]
        return [statistics.median(map(float, column)) for column in zip(*runs)]

    peer = BUILD / "lbfgs_peer"
    call("cc", "-O2", "-o", peer, "src/test/c/lbfgs_peer.c", "-llbfgs")
    n, work = 1_000_000, "An iteration of lbfgs(), n = 1,000,000"
    (first, again, heap), (_, tenth_again, tenth_heap) = nadir(n), nadir(n // 10)
    peers = {
        "liblbfgs": statistics.median(float(call(peer, n)) for _ in range(REPEATS)),
        "SciPy L-BFGS-B": statistics.median(scipy_peers.lbfgsb(n) for _ in range(REPEATS)),
    }
    for name, theirs in peers.items():
        yield work + ", new JVM", name, first, theirs
        yield work + ", again", name, again, theirs
    yield work + ", again", "itself, n = 100,000", again, tenth_again
    yield "Its heap", "itself, n = 100,000", heap, tenth_heap, lambda size: f"{size / 1e6:.0f} MB"


def formulas():
    times = jmh("GraphBenchmark")
    for size, n in ("small", "2"), ("large", "1,000,000"):
        yield f"A formula's value and gradient, n = {n}", "Java by hand", times[size + "Formula"], times[size + "ByHand"]


def lambdas():
    times = jmh("LambdaBenchmark")
    for n in 1000, 100_000:
        yield f"A lambda's value and gradient, n = {n:,}", "one call of it", times[f"valueAndGradient {n}"], times[f"oneCall {n}"]


def duration(seconds):
    unit, size = next((unit for unit in [("s", 1), ("ms", 1e-3), ("µs", 1e-6)] if seconds >= unit[1]), ("ns", 1e-9))
    return f"{float(f'{seconds / size:.3g}'):g} {unit}"


def show(work, peer, ours, theirs, text=duration):
    print(f"| {work:<50} | {peer:<43} | {text(ours):>9} | {text(theirs):>9} | {ours / theirs:>7.3g} |", flush=True)


def main():
    parts = {part.__name__: part for part in (kernel, solvers, large, formulas, lambdas)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="*", help=f"any of {', '.join(parts)}; all of them by default")
    chosen = parser.parse_args().part or parts
    if unknown := [name for name in chosen if name not in parts]:
        parser.error(f"there is no part named {unknown[0]}; choose from {', '.join(parts)}")

    call("mvn", "-B", "-q", "-Dquick", "-Pbenchmark", "process-test-classes")
    print(call(JAVA, "--version").splitlines()[0], f"on {os.cpu_count()} cores\n")
    print(f"| {'Work':<50} | {'Peer':<43} | {'Nadir':>9} | {'Peer':>9} | {'Ratio':>7} |")
    print(f"|{'-' * 52}|{'-' * 45}|{'-' * 10}:|{'-' * 10}:|{'-' * 8}:|")
    for name in chosen:
        for row in parts[name]():
            show(*row)


if __name__ == "__main__":
    main()
