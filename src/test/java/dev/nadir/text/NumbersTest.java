package dev.nadir.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void textIsShortAndPlain() {
        assertEquals(
                List.of("0", "-0.25", "123457", "1.23457e6", "1e-300", "0.0001", "∞"),
                DoubleStream.of(-0.0, -0.25, 123456.7, 1234567, 1e-300, 1e-4, 1 / 0.0)
                        .mapToObj(value -> Numbers.text(value, 6))
                        .toList());
    }

    @Test
    void theQuickWayAgreesWithExactRounding() {
        SplittableRandom random = new SplittableRandom(5);
        for (int i = 0; i < 20_000; i++) {
            double value = (i % 2 == 0 ? random.nextDouble(-10, 10) : random.nextDouble(9.98, 10.02))
                    * Math.pow(10, -random.nextInt(305));
            assertEquals(Numbers.text(value, 3), Numbers.brief(value));
        }
    }
}
