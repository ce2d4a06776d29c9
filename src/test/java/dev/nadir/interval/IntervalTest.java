package dev.nadir.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IntervalTest {
    private static final MathContext DIGITS = new MathContext(80);
    private final SplittableRandom random = new SplittableRandom(1);

    private Interval any() {
        double a = random.nextInt(8) == 0 ? 0 : random.nextGaussian() * StrictMath.pow(10, random.nextInt(-20, 20));
        double b = random.nextBoolean() ? a : a + random.nextGaussian() * StrictMath.pow(10, random.nextInt(-20, 20));
        return new Interval(Math.min(a, b), Math.max(a, b));
    }

    private BigDecimal end(Interval a) {
        return new BigDecimal(random.nextBoolean() ? a.lo() : a.hi());
    }

    private static void holds(Interval range, BigDecimal exact) {
        assertTrue(
                (range.lo() == Double.NEGATIVE_INFINITY || new BigDecimal(range.lo()).compareTo(exact) <= 0)
                        && (range.hi() == Double.POSITIVE_INFINITY || new BigDecimal(range.hi()).compareTo(exact) >= 0),
                () -> range + " misses " + exact);
    }

    @Test
    void arithmeticHoldsTheExactResult() {
        for (int trial = 0; trial < 3000; trial++) {
            Interval a = any();
            Interval b = any();
            BigDecimal x = end(a);
            BigDecimal y = end(b);
            holds(a.plus(b), x.add(y));
            holds(a.minus(b), x.subtract(y));
            holds(a.times(b), x.multiply(y));
            holds(a.power(trial % 7 + 1), x.pow(trial % 7 + 1));
            holds(a.solving(b, a.times(b)), x);
            holds(Elementary.base(a, Interval.of(trial % 5 + 2), a.power(trial % 5 + 2)), x);
            holds(a.abs().sqrt().square(), x.abs());
            if (y.signum() != 0) {
                holds(a.over(b), x.divide(y, new MathContext(400)));
            }
        }
    }

    @Test
    void functionsHoldTheirSeriesToEightyDigits() {
        for (int trial = 0; trial < 200; trial++) {
            double x = random.nextDouble(-12, 12);
            Interval a = trial % 2 == 0
                    ? Interval.of(x)
                    : new Interval(x - 3 * random.nextDouble(), x + 3 * random.nextDouble());
            BigDecimal[] sums = {BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO};
            BigDecimal term = BigDecimal.ONE;
            for (int k = 0; k < 120; k++) {
                sums[k % 4] = sums[k % 4].add(term, DIGITS);
                term = term.multiply(new BigDecimal(x)).divide(BigDecimal.valueOf(k + 1L), DIGITS);
            }
            holds(Elementary.cos(a), sums[0].subtract(sums[2]));
            holds(Elementary.sin(a), sums[1].subtract(sums[3]));
            holds(Elementary.tan(a), sums[1].subtract(sums[3]).divide(sums[0].subtract(sums[2]), DIGITS));
            holds(Elementary.exp(a), sums[0].add(sums[1]).add(sums[2]).add(sums[3]));
            holds(Elementary.log(Elementary.exp(a)), new BigDecimal(x));
        }
    }

    @Test
    void exactArithmeticStaysExactAndDomainsAreKept() {
        assertEquals(Interval.of(1.5), Interval.of(3).times(Interval.of(4)).over(Interval.of(8)));
        assertEquals(2, new Interval(-1, 4).sqrt().hi());
        assertTrue(new Interval(-2, -1).sqrt().empty());
        assertTrue(Elementary.log(new Interval(-2, 0)).empty());
        assertEquals(Interval.ALL, Interval.ONE.over(Elementary.UNIT));
    }
}
