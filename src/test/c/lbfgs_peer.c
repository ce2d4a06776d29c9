/* liblbfgs on chained Rosenbrock, with a gradient by hand. Usage: lbfgs_peer N. Prints the seconds per iteration. */
#include <lbfgs.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double evaluate(void *unused, const double *x, double *g, int n, double step) {
    double sum = 0, carried = 0;
    for (int i = 0; i < n - 1; i++) {
        double valley = x[i + 1] - x[i] * x[i], offset = 1 - x[i];
        sum += 100 * valley * valley + offset * offset;
        g[i] = carried - 400 * x[i] * valley - 2 * offset;
        carried = 200 * valley;
    }
    g[n - 1] = carried;
    return sum;
}

static int count(void *done, const double *x, const double *g, double f, double xnorm, double gnorm, double step, int n,
                 int k, int evaluations) {
    *(int *) done = k;
    return 0;
}

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    int n = atoi(argv[1]), done = 0;
    lbfgs_parameter_t options;
    lbfgs_parameter_init(&options);
    options.m = 10;
    options.max_iterations = 40;
    options.epsilon = 0;

    double start = now(), f;
    double *x = lbfgs_malloc(n);
    for (int i = 0; i < n; i++) x[i] = i % 2 ? 1 : -1.2;
    int status = lbfgs(n, x, &f, evaluate, count, &done, &options);
    lbfgs_free(x);
    if (status != LBFGSERR_MAXIMUMITERATION) {
        fprintf(stderr, "liblbfgs stopped after %d iterations with status %d\n", done, status);
        return 1;
    }
    printf("%g\n", (now() - start) / done);
    return 0;
}
