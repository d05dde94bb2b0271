package org.fluxel.io.fif;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** The length of continuous and epoched data, from tag headers alone. */
final class SampleCount {
    private static final int NEXT_PART = 2;

    private SampleCount() {}

    /** Samples per channel of one epoch, or of all parts of a continuous recording; 0 for a file with no data. */
    static long of(FifFile file, int channels) {
        Block epochs = file.root().first(BlockKind.EPOCHS, BlockKind.OLD_EPOCHS);
        if (epochs != null) {
            return firstToLast(epochs);
        }
        long samples = continuous(file, channels);
        Set<Path> seen = new HashSet<>();
        Path next = nextPart(file);
        while (next != null) {
            if (!seen.add(next)) {
                throw file.damaged("its parts form a loop");
            }
            try (FifFile part = FifFile.open(next)) {
                samples += continuous(part, channels);
                next = nextPart(part);
            }
        }
        return samples;
    }

    static long firstToLast(Block block) {
        long first = block.get(TagKind.FIRST_SAMPLE).integer();
        long last = block.get(TagKind.LAST_SAMPLE).integer();
        if (last < first) {
            throw block.damaged("its last sample comes before its first");
        }
        return last - first + 1;
    }

    private static long continuous(FifFile file, int channels) {
        Block raw = file.root().first(BlockKind.RAW_DATA, BlockKind.CONTINUOUS_DATA, BlockKind.SHIELDED_RAW_DATA);
        if (raw == null) {
            return 0;
        }
        long samples = 0;
        long skippedBuffers = 0;
        for (Tag tag : raw.tags()) {
            // A skip before the first buffer only delays the start.
            if (tag.is(TagKind.DATA_SKIP) && samples > 0) {
                skippedBuffers = Math.max(0, tag.integer());
            } else if (tag.is(TagKind.DATA_BUFFER)) {
                long sampleBytes = (long) TagType.width(tag.type()) * channels;
                if (sampleBytes == 0 || tag.size() % sampleBytes != 0) {
                    throw tag.damaged("is not a buffer of " + channels + " channels");
                }
                samples += (1 + skippedBuffers) * (tag.size() / sampleBytes);
                skippedBuffers = 0;
            }
        }
        return samples;
    }

    /** Long recordings are split into files that lie side by side, each naming or numbering the next. */
    private static @Nullable Path nextPart(FifFile file) {
        for (Block link : file.root().blocks(BlockKind.FILE_LINK)) {
            if (link.integer(TagKind.LINK_ROLE, 0) == NEXT_PART) {
                Path next = sibling(file, link);
                if (!Files.exists(next)) {
                    throw new InputException(file.path() + " continues in " + next.getFileName()
                            + ", which is missing. Put all parts in one directory, under their original names.");
                }
                return next;
            }
        }
        return null;
    }

    private static Path sibling(FifFile file, Block link) {
        String name = link.text(TagKind.LINK_NAME, "");
        if (name.isEmpty()) {
            name = String.valueOf(file.path().getFileName())
                    .replaceFirst(
                            "(-\\d+)?(\\.fif(\\.gz)?)$",
                            "-" + link.get(TagKind.LINK_NUMBER).integer() + "$2");
        }
        try {
            return file.path().resolveSibling(new File(name.replace('\\', '/')).getName());
        } catch (InvalidPathException e) {
            throw file.damaged("the name of its next part is invalid");
        }
    }
}
