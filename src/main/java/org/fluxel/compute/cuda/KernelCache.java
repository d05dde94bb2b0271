package org.fluxel.compute.cuda;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Compiled kernels on disk. A file starts with the hash of the rest, so one that is damaged, or half written by another
 * run, is compiled again and never reaches the driver. A cache that cannot be written only costs time.
 */
record KernelCache(Path folder) {
    private static final int HASH_BYTES = 32;

    static KernelCache ofThisUser() {
        Path caches = Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
                .map(name -> System.getenv().getOrDefault(name, ""))
                .filter(value -> !value.isEmpty())
                .map(Path::of)
                .findFirst()
                .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"));
        return new KernelCache(caches.resolve("fluxel/kernels"));
    }

    /** The recipe is everything that the image depends on. */
    byte[] get(String recipe, Supplier<byte[]> compile) {
        Path file = folder.resolve(HexFormat.of().formatHex(hash(recipe.getBytes(StandardCharsets.UTF_8))));
        return read(file).orElseGet(() -> stored(file, compile.get()));
    }

    private static Optional<byte[]> read(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            byte[] image = Arrays.copyOfRange(bytes, Math.min(HASH_BYTES, bytes.length), bytes.length);
            return Arrays.equals(Arrays.copyOf(bytes, HASH_BYTES), hash(image)) ? Optional.of(image) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private byte[] stored(Path file, byte[] image) {
        try {
            Files.createDirectories(folder);
            Files.write(
                    file,
                    ByteBuffer.allocate(HASH_BYTES + image.length)
                            .put(hash(image))
                            .put(image)
                            .array());
            return image;
        } catch (IOException e) {
            return image;
        }
    }

    private static byte[] hash(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
