package org.fluxel.io;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fluxel.data.Listener;
import org.fluxel.model.InputException;

/** Finds the files that a header names. People rename them together and leave the header as it was. */
public final class Companions {
    private Companions() {}

    /** The file with the header's own name and the named one's ending counts if the named one is not there. */
    public static Optional<Path> find(Path header, String named, String usualEnding, Listener listener) {
        // Only the last part counts, so that a header cannot point elsewhere on the disk.
        String name = named.substring(Math.max(named.lastIndexOf('/'), named.lastIndexOf('\\')) + 1)
                .replaceAll("\\p{Cc}", "");
        String stem = String.valueOf(header.getFileName()).replaceFirst("\\.[^.]*$", "");
        String ending = name.contains(".") ? name.substring(name.lastIndexOf('.')) : usualEnding;
        String wanted = name.replace("$b", stem);
        Optional<Path> found = Stream.of(
                        wanted, stem + ending, stem + usualEnding, stem + usualEnding.toUpperCase(Locale.ROOT))
                .flatMap(candidate -> beside(header, candidate).stream())
                .findFirst();
        found.filter(file -> !wanted.isEmpty() && !file.toString().endsWith(wanted))
                .ifPresent(file -> listener.warn(
                        header + " names " + wanted + ", which is not there. Using " + file.getFileName() + "."));
        Optional<Path> namesake = beside(header, stem + ending).filter(file -> !found.equals(Optional.of(file)));
        namesake.ifPresent(file -> listener.warn(header + " names " + wanted + ", so " + file.getFileName()
                + " is not used. Check that this is meant."));
        return found;
    }

    public static Path require(Path header, String named, String usualEnding, Listener listener) {
        return find(header, named, usualEnding, listener)
                .orElseThrow(() -> new InputException(
                        header + " keeps its samples in " + named + ", which is missing. Put that file beside it."));
    }

    private static Optional<Path> beside(Path header, String name) {
        try {
            return Optional.of(header.resolveSibling(name))
                    .filter(file -> Files.isRegularFile(file) && !file.equals(header));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
