package dev.nadir.graph;

/** A graph in a form that runs. Any number of threads may run it at once. */
interface Code {
    /** Stands for an array that the code does not use. */
    double[] UNUSED = {};

    /** Returns the scalar result at {@code x} along {@code v}, and writes the vector result. */
    double run(double[] x, double[] v, double[] result);
}
