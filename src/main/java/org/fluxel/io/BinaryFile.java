package org.fluxel.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.fluxel.model.InputException;

/** A file read at any offset. Every read is checked against its size first, so no header can claim memory. */
public final class BinaryFile implements AutoCloseable {
    private static final short GZIP_MAGIC = 0x1f8b;
    private static final int BLOCK = 1 << 16;

    private final Path path;
    private final FileChannel channel;
    private final long size;

    BinaryFile(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        this.size = channel.size();
    }

    public static BinaryFile open(Path path) {
        if (Files.isDirectory(path)) {
            throw new InputException(path + " is a folder. Name a file.");
        }
        try {
            return new BinaryFile(path, FileChannel.open(path));
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    static InputException unreadable(Path path, IOException cause) {
        return new InputException(
                cause instanceof NoSuchFileException
                        ? path + " does not exist. Check its name."
                        : "Cannot read " + path + ": "
                                + (cause instanceof AccessDeniedException ? "permission denied." : cause.getMessage()),
                cause);
    }

    /** A temporary file that goes when it is closed. */
    public static FileChannel scratch() throws IOException {
        return FileChannel.open(
                Files.createTempFile("fluxel", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Makes something that will own this file, and closes it if that fails. */
    public <T> T handOver(Function<BinaryFile, T> owner) {
        try {
            return owner.apply(this);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    public boolean isGzipped() {
        return size >= 2 && read(0, 2, ByteOrder.BIG_ENDIAN).getShort() == GZIP_MAGIC;
    }

    /** At most so many of a gzipped file's first bytes, in a temporary file that goes when it is closed. */
    public BinaryFile inflated(long most) {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(path), BLOCK)) {
            FileChannel copy = scratch();
            try {
                OutputStream out = Channels.newOutputStream(copy);
                byte[] block = new byte[BLOCK];
                long done = 0;
                for (int read = BLOCK; read > 0 && done < most; done += read) {
                    read = in.readNBytes(block, 0, (int) Math.min(BLOCK, most - done));
                    out.write(block, 0, read);
                }
                // Reaching the end has the checksum compared.
                in.read();
                return new BinaryFile(path, copy);
            } catch (IOException e) {
                copy.close();
                throw e;
            }
        } catch (EOFException | ZipException e) {
            throw new InputException(path + " is cut off or damaged. Copy it again.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot unpack " + path + " into the temporary folder: " + e.getMessage(), e);
        }
    }

    /** Refuses a file that ends before these bytes do. */
    public void require(long offset, long bytes) {
        if (offset < 0 || bytes < 0 || bytes > size - offset) {
            throw new InputException(
                    path + " is cut off or damaged: it is shorter than its header says. Copy it again.");
        }
    }

    public ByteBuffer read(long offset, long bytes, ByteOrder order) {
        require(offset, bytes);
        ByteBuffer buffer = ByteBuffer.allocate(Math.toIntExact(bytes)).order(order);
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, offset + buffer.position()) < 0) {
                    throw new EOFException("another program has cut it short");
                }
            }
        } catch (IOException e) {
            throw unreadable(path, e);
        }
        return buffer.flip();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }
}
