package org.fluxel.compute.cuda;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.fluxel.compute.DeviceException;

/** Steps that free native things, last first. All run even if some fail, as most do after a fault. */
final class Cleanup implements AutoCloseable {
    private final Deque<Runnable> steps = new ConcurrentLinkedDeque<>();

    void add(Runnable step) {
        steps.push(step);
    }

    /** Throws the first failure. */
    @Override
    public void close() {
        DeviceException first = null;
        for (Runnable step = steps.poll(); step != null; step = steps.poll()) {
            try {
                step.run();
            } catch (DeviceException e) {
                first = first == null ? e : first;
            }
        }
        if (first != null) {
            throw first;
        }
    }
}
