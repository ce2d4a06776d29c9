"""SciPy's times for the benchmark, with gradients written by hand."""

import statistics
import time
import timeit

import numpy as np
from scipy.optimize import minimize


def rosenbrock(x):
    valley, offset = x[1] - x[0] * x[0], 1 - x[0]
    return 100 * valley * valley + offset * offset, np.array([-400 * x[0] * valley - 2 * offset, 200 * valley])


def chained_rosenbrock(x):
    valley, offset = x[1:] - x[:-1] ** 2, 1 - x[:-1]
    gradient = np.zeros_like(x)
    gradient[:-1] = -400 * x[:-1] * valley - 2 * offset
    gradient[1:] += 200 * valley
    return 100 * (valley @ valley) + offset @ offset, gradient


def bfgs():
    """The seconds for one warm solve of Rosenbrock's function."""

    def solve():
        assert minimize(rosenbrock, [-1.2, 1], jac=True, method="BFGS").success

    solve()
    return statistics.median(timeit.repeat(solve, number=50, repeat=7)) / 50


def lbfgsb(n):
    """The seconds per iteration, over 40, on chained Rosenbrock."""
    start = time.perf_counter()
    result = minimize(chained_rosenbrock, np.resize([-1.2, 1], n), jac=True, method="L-BFGS-B", options={"maxcor": 10, "maxiter": 40, "ftol": 0, "gtol": 0})
    assert result.nit == 40, result.message
    return (time.perf_counter() - start) / result.nit
