package dev.nadir.linalg;

/** The rows of a full matrix. */
record FullRows(double[][] matrix) implements Rows {
    @Override
    public int height() {
        return matrix.length;
    }

    @Override
    public void visit(int row, Visitor visitor) {
        for (int j = 0; j < matrix[row].length; j++) {
            visitor.entry(j, matrix[row][j]);
        }
    }

    @Override
    public double dot(int row, double[] v) {
        return Vectors.dot(matrix[row], v);
    }

    @Override
    public void addTo(double[] sum, double weight, int row) {
        Vectors.accumulate(sum, weight, matrix[row]);
    }

    @Override
    public double largest(int row, double[] units) {
        return Vectors.maxNorm(Vectors.times(matrix[row], units));
    }

    @Override
    public double[] magnitudes(double[] x) {
        return Matrices.magnitudes(matrix, x);
    }

    @Override
    public boolean finite() {
        return Matrices.finite(matrix);
    }
}
