package org.fluxel.io;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Numbers parsed from text, kept in a temporary file so that a recording's length costs no memory. */
public final class Spool implements AutoCloseable {
    private final Path source;
    private final FileChannel channel;
    private final DataOutputStream out;
    private long count;
    private boolean handedOver;

    public Spool(Path source) throws IOException {
        this.source = source;
        this.channel = BinaryFile.scratch();
        this.out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16));
    }

    public void add(double value) throws IOException {
        out.writeDouble(value);
        count++;
    }

    public long count() {
        return count;
    }

    /** Big-endian doubles. The caller closes the file. */
    public BinaryFile finish() throws IOException {
        out.flush();
        handedOver = true;
        return new BinaryFile(source, channel);
    }

    @Override
    public void close() throws IOException {
        if (!handedOver) {
            channel.close();
        }
    }
}
