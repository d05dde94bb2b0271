package org.fluxel.compute;

import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Independent steps on the host's threads. */
public final class Parallel {
    private Parallel() {}

    public static void forEach(int count, int threads, IntConsumer step) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            pool.submit(() -> IntStream.range(0, count).parallel().forEach(step))
                    .join();
        } finally {
            pool.shutdown();
        }
    }
}
