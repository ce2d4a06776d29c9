package dev.nadir.graph;

/**
 * One step of a {@link Program}. Apart from {@code offset}, its fields name registers.
 *
 * <pre>
 * arithmetic            target = op(a, b)
 * VARIABLE, DIRECTION   target = x[a + offset], or v[a + offset]
 * TABLE                 target = tables[b][a + offset], where b is no register but the table's number
 * ACCUMULATE, ASSIGN    result[a + offset] += b, or = b; there is no target
 * COUNTER               for (target = a; target ≤ b; target++), whose NEXT is offset steps ahead
 * NEXT                  ends the loop of the COUNTER that is offset steps behind, and repeats its registers
 * </pre>
 */
record Instruction(Op op, int target, int a, int b, int offset) {}
