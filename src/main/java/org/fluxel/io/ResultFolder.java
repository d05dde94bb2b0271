package org.fluxel.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.fluxel.model.InputException;

/** An existing folder that is to take a result. Only the files that its summary.json lists are Fluxel's to remove. */
final class ResultFolder {

    private final Path folder;
    private final Path asTyped;
    private final List<String> present;
    private final List<String> own;

    private record Move(Path from, Path to) {}

    ResultFolder(Path folder, Path asTyped) throws IOException {
        this.folder = folder;
        this.asTyped = asTyped;
        this.present = names(folder);
        Set<String> listed = listedFiles(folder.resolve(ResultFiles.SUMMARY));
        this.own = present.stream()
                .filter(name -> listed.contains(name) && !Files.isDirectory(folder.resolve(name)))
                .toList();
    }

    /** A folder's entries, the summary first, without the workspaces of runs under way or killed. */
    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.map(entry -> entry.getFileName().toString())
                    .filter(name -> !name.startsWith(StagedOutput.WORKSPACE_PREFIX))
                    .sorted(Comparator.comparing(name -> !name.equals(ResultFiles.SUMMARY)))
                    .toList();
        }
    }

    /** Empty unless the file is a summary of Fluxel's. */
    private static Set<String> listedFiles(Path summary) throws IOException {
        if (!Files.isRegularFile(summary)) {
            return Set.of();
        }
        Set<String> files = new HashSet<>();
        boolean versioned = false;
        try (JsonParser json = new JsonFactory().createParser(summary.toFile())) {
            json.nextToken();
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String field = json.currentName();
                versioned |= field.equals("format_version");
                if (json.nextToken() == JsonToken.START_ARRAY && field.equals("files")) {
                    files.add(ResultFiles.SUMMARY);
                    while (json.nextToken() == JsonToken.VALUE_STRING) {
                        files.add(json.getText());
                    }
                }
                json.skipChildren();
            }
        } catch (JsonProcessingException notJson) {
            return Set.of();
        }
        return versioned ? files : Set.of();
    }

    void requireReplaceable(boolean overwrite) {
        if (own.isEmpty() && !present.isEmpty()) {
            throw new InputException(asTyped + " holds files that are not a Fluxel result, such as " + present.get(0)
                    + ". Choose a new or empty folder.");
        }
        if (!own.isEmpty() && !overwrite) {
            throw new InputException(
                    asTyped + " already holds a result. Add --overwrite to replace it, or choose another folder.");
        }
    }

    /** The summary leaves first and arrives last, so it never stands beside a mixture of two results. */
    void replaceWith(Path staged, Path backup) throws IOException {
        List<String> arriving = names(staged);
        for (String name : arriving) {
            if (!own.contains(name) && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(asTyped.resolve(name)
                        + " is not part of the earlier result, so it is not replaced. Move it away and run again.");
            }
        }
        Files.createDirectory(backup);
        Deque<Move> done = new ArrayDeque<>();
        try {
            for (String name : own) {
                done.push(move(name, folder, backup));
            }
            for (int i = arriving.size() - 1; i >= 0; i--) {
                done.push(move(arriving.get(i), staged, folder));
            }
        } catch (IOException e) {
            for (Move move : done) {
                Files.move(move.to(), move.from());
            }
            Files.delete(backup);
            throw e;
        }
        StagedOutput.removeTree(backup);
    }

    private static Move move(String name, Path from, Path to) throws IOException {
        return new Move(from.resolve(name), Files.move(from.resolve(name), to.resolve(name)));
    }
}
