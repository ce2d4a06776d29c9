package dev.nadir.graph;

/** An index as base + offset, so that x[i + 1] costs no more than x[i]. */
record Address(Node base, int offset) {
    /** Keeps both parts of any valid index within an int. */
    private static final double MAX_OFFSET = 1e9;

    static Address of(Graph graph, Node index) {
        if (index.isConstant()) {
            return new Address(graph.zero, (int) index.number);
        }
        Node base = index;
        double offset = 0;
        while (base.op == Op.ADD || base.op == Op.SUBTRACT) {
            boolean leading = base.op == Op.ADD && base.a.isConstant();
            Node shift = leading ? base.a : base.b;
            double moved = base.op == Op.ADD ? offset + shift.number : offset - shift.number;
            if (!shift.isConstant() || moved != Math.rint(moved) || Math.abs(moved) > MAX_OFFSET) {
                break;
            }
            offset = moved;
            base = leading ? base.b : base.a;
        }
        return new Address(base, (int) offset);
    }
}
