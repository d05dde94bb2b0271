package org.fluxel.io.nifti;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GzipTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1 << 18, (1 << 21) + 7})
    void roundTripsWithTheSameBytesOnAnyThreadCount(int length, @TempDir Path folder) throws IOException {
        byte[] bytes = new byte[length];
        new Random(1).nextBytes(bytes);
        Arrays.fill(bytes, length / 2, length, (byte) 0);
        Path plain = Files.write(folder.resolve("plain"), bytes);

        Gzip.compress(plain, folder.resolve("one.gz"), 1);
        Gzip.compress(plain, folder.resolve("five.gz"), 5);

        assertThat(Files.mismatch(folder.resolve("one.gz"), folder.resolve("five.gz")))
                .isEqualTo(-1);
        assertThat(Files.size(folder.resolve("one.gz"))).isLessThan(40 + length * 51L / 100);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve("five.gz")))) {
            assertThat(in.readAllBytes()).isEqualTo(bytes);
        }
    }
}
