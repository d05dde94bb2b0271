package org.fluxel.compute;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.fluxel.data.Listener;

/** Runs a pass's parts on one thread a lane, and hands their results over in order, holding only a few at a time. */
final class PartScheduler<R> {
    private final Pass<R> pass;
    private final Listener listener;
    private final AtomicLong computed = new AtomicLong();
    private volatile boolean stopped;
    private int delivered;

    PartScheduler(Pass<R> pass, Listener listener) {
        this.pass = pass;
        this.listener = listener;
    }

    /** Starts from the first voxel not yet delivered, so that a failed run can go on in another session. */
    void run(Session session, Session.Tiling tiling, Consumer<R> consumer) {
        int parts = (int) ((pass.voxels() - delivered + (long) tiling.partVoxels() - 1) / tiling.partVoxels());
        int lanes = Math.max(1, Math.min(Math.min(tiling.lanes(), pass.mostLanes()), parts));
        Pass.Plan<R> plan = pass.prepare(session);
        Queue<Pass.Worker<R>> idle = new ConcurrentLinkedQueue<>();
        for (int lane = 0; lane < lanes; lane++) {
            idle.add(plan.worker(session.newLane(), tiling.tileVoxels()));
        }
        // A thread keeps its worker, so one that fails can spoil only later parts, which are never delivered.
        ThreadLocal<Pass.Worker<R>> own = ThreadLocal.withInitial(idle::remove);
        stopped = false;
        computed.set(delivered);
        ExecutorService threads = Executors.newFixedThreadPool(lanes);
        Deque<CompletableFuture<R>> pending = new ArrayDeque<>();
        try {
            int submitted = delivered;
            while (delivered < pass.voxels()) {
                while (submitted < pass.voxels() && pending.size() <= 2 * lanes) {
                    int first = submitted;
                    int count = Math.min(tiling.partVoxels(), pass.voxels() - first);
                    pending.add(CompletableFuture.supplyAsync(
                            () -> part(own.get(), first, count, tiling.tileVoxels()), threads));
                    submitted += count;
                }
                consumer.accept(await(pending.remove()));
                delivered += Math.min(tiling.partVoxels(), pass.voxels() - delivered);
            }
        } finally {
            // No lane may still be running when its session frees its memory.
            stopped = true;
            pending.forEach(part -> part.handle((result, failure) -> true).join());
            threads.shutdown();
        }
    }

    private R part(Pass.Worker<R> worker, int first, int count, int tileVoxels) {
        worker.begin(first, count);
        for (int done = 0; done < count; done += tileVoxels) {
            if (stopped) {
                throw new CancellationException();
            }
            int size = Math.min(tileVoxels, count - done);
            worker.tile(first + done, size);
            listener.progress(pass.name(), computed.addAndGet(size), pass.voxels());
        }
        return worker.end();
    }

    private R await(CompletableFuture<R> part) {
        try {
            return part.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
