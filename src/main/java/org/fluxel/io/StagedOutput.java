package org.fluxel.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A file or folder that appears whole or not at all: it is written in a hidden workspace and then renamed.
 *
 * <p>The workspace lies beside the target, or inside it if the target is a folder that exists. Such a folder is never
 * itself replaced, for it may be a mount point, the working directory, or hold the user's own files.
 */
public final class StagedOutput implements AutoCloseable {
    static final String WORKSPACE_PREFIX = ".fluxel-partial-";
    private static final String LOCK = "lock";
    private static final int REMOVAL_ATTEMPTS = 3;

    private final Path asTyped;
    private final Path target;
    private final boolean isFolder;
    private final boolean overwrite;
    private final Path workspace;
    private final Deque<Path> createdParents = new ArrayDeque<>();
    private final Thread onShutdown = new Thread(this::discard, "fluxel-cleanup");
    private @Nullable FileChannel lock;
    private boolean finished;

    private StagedOutput(Path asTyped, boolean isFolder, boolean overwrite) throws IOException {
        this.asTyped = asTyped;
        this.target = Files.exists(asTyped) ? asTyped.toRealPath() : asTyped.toAbsolutePath();
        this.isFolder = isFolder;
        this.overwrite = overwrite;
        checkTarget();
        Path home = Files.isDirectory(target) ? target : Objects.requireNonNull(target.getParent());
        this.workspace = home.resolve(
                WORKSPACE_PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }

    /** Stages a result folder. Overwriting replaces only the files that the earlier summary.json lists. */
    public static StagedOutput folder(Path target, boolean overwrite) {
        return open(target, true, overwrite);
    }

    public static StagedOutput file(Path target, boolean overwrite) {
        return open(target, false, overwrite);
    }

    private static StagedOutput open(Path target, boolean isFolder, boolean overwrite) {
        try {
            StagedOutput staged = new StagedOutput(target, isFolder, overwrite);
            Runtime.getRuntime().addShutdownHook(staged.onShutdown);
            try {
                staged.createWorkspace();
            } catch (IOException e) {
                staged.close();
                throw e;
            }
            return staged;
        } catch (IOException e) {
            throw new InputException("Cannot write " + target + ": " + reason(e) + ". Choose another place.", e);
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = failure instanceof FileSystemException known ? known.getReason() : failure.getMessage();
        return reason == null ? "the file system refuses it" : reason;
    }

    private void checkTarget() throws IOException {
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (isFolder ? !Files.isDirectory(target) : !Files.isRegularFile(target)) {
            String wanted = isFolder ? "a folder" : "a plain file";
            throw new InputException(asTyped + " exists and is not " + wanted + ". Choose another name.");
        }
        if (isFolder) {
            new ResultFolder(target, asTyped).requireReplaceable(overwrite);
        } else if (!overwrite) {
            throw new InputException(asTyped + " exists. Add --overwrite to replace it, or choose another name.");
        }
    }

    private synchronized void createWorkspace() throws IOException {
        createParent(workspace);
        removeAbandoned();
        Files.createDirectory(workspace);
        lock = FileChannel.open(workspace.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        tryLock(lock);
        Files.createDirectory(workspace.resolve("new"));
        if (isFolder) {
            Files.createDirectory(path());
        }
    }

    /** A killed run cannot clean up, but its lock goes with it. Only this target's workspaces are touched. */
    private void removeAbandoned() {
        String[] names =
                workspace.resolveSibling("").toFile().list((folder, name) -> name.startsWith(WORKSPACE_PREFIX));
        for (String name : names == null ? new String[0] : names) {
            Path other = workspace.resolveSibling(name);
            if (Files.exists(other.resolve(workspace.relativize(path()))) && isFree(other.resolve(LOCK))) {
                removeTree(other);
            }
        }
    }

    private static boolean isFree(Path lockFile) {
        try (FileChannel channel = FileChannel.open(lockFile, StandardOpenOption.WRITE)) {
            return tryLock(channel);
        } catch (IOException gone) {
            return false;
        }
    }

    /** False too on a file system that has no locks. */
    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    private void createParent(Path child) throws IOException {
        Path parent = child.getParent();
        if (parent == null || Files.isDirectory(parent)) {
            return;
        }
        if (Files.exists(parent, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException(parent + " is not a folder");
        }
        createParent(parent);
        // Unlike createDirectory, this lets parallel runs share a new parent.
        createdParents.push(Files.createDirectories(parent));
    }

    /** Where to write: an empty folder, or a file yet to be made that has the target's name. */
    public Path path() {
        return workspace.resolve("new").resolve(Objects.toString(target.getFileName(), "result"));
    }

    /** Refuses a result that the disk cannot hold. The remedy is a whole sentence. */
    public void requireSpace(long bytes, String remedy) {
        long free = workspace.toFile().getUsableSpace();
        // Some network file systems give no sizes at all.
        if (bytes > free && workspace.toFile().getTotalSpace() > 0) {
            throw new InputException("The result needs " + size(bytes) + ", but the disk of " + asTyped + " has "
                    + size(free) + " free. " + remedy);
        }
    }

    private static String size(long bytes) {
        return bytes >= 1_000_000_000
                ? String.format(Locale.ROOT, "%.1f GB", bytes / 1e9)
                : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }

    /** Puts the output in its place. Ctrl-C waits for this to end. */
    public synchronized void commit() {
        if (finished) {
            throw new IllegalStateException("The output for " + asTyped + " is no longer staged.");
        }
        try {
            // Another run may have written there meanwhile.
            checkTarget();
            if (Files.isDirectory(target)) {
                new ResultFolder(target, asTyped).replaceWith(path(), Path.of(workspace + "-earlier"));
            } else {
                Files.move(path(), target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + asTyped + ": " + reason(e), e);
        }
        createdParents.clear();
        discard();
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            // The hook has started, and finds nothing left to do.
        }
    }

    private synchronized void discard() {
        finished = true;
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException e) {
            // Nothing was written to it.
        }
        // On Ctrl-C the job is still running, and may add a file during the removal.
        for (int attempt = 0; attempt < REMOVAL_ATTEMPTS && Files.exists(workspace); attempt++) {
            removeTree(workspace);
        }
        while (!createdParents.isEmpty() && createdParents.element().toFile().delete()) {
            createdParents.pop();
        }
    }

    static void removeTree(Path root) {
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(entry);
            }
        } catch (IOException | UncheckedIOException e) {
            // A hidden leftover must neither mask the error being reported nor fail a finished run.
        }
    }
}
