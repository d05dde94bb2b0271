package org.fluxel.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxel.testing.Closeness.assertClose;

import java.util.Random;
import org.junit.jupiter.api.Test;

class AxisTest {
    @Test
    void ticksAreRound() {
        assertThat(Axis.linear("", -0.31, 0.1).ticks(4).stream().map(Axis::tickText))
                .containsExactly("−0.3", "−0.2", "−0.1", "0", "0.1");
    }

    @Test
    void aLogarithmicAxisSpansWholeDecades() {
        Axis axis = Axis.decades("", 3e-7, 40);
        assertThat(axis.ticks(4).stream().map(Axis::tickText)).containsExactly("1e−6", "0.0001", "0.01", "1", "100");
        assertClose(axis.fraction(0.1), 6 / 9.0, 1e-12);
        assertThat(axis.fraction(0)).isInfinite();
    }

    @Test
    void anyRangeGetsDistinctTicksWithinIt() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double low = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            Axis axis = Axis.linear("", low, low + Math.abs(low) * Math.pow(10, 3 - 20 * random.nextDouble()));
            assertThat(axis.ticks(4).stream().map(Axis::tickText))
                    .hasSizeBetween(2, 7)
                    .doesNotHaveDuplicates();
            assertThat(axis.ticks(4))
                    .allSatisfy(tick -> assertThat(axis.fraction(tick)).isBetween(-1e-5, 1 + 1e-5));
        }
    }
}
