package org.fluxel.job.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fluxel.job.ReconstructJob;

/**
 * One job of a study.
 *
 * @param name of its result folder
 * @param arguments of {@code fluxel reconstruct}, with absolute paths and no {@code --out}
 * @param inputs the sizes and dates of the files that it reads
 */
public record Row(String name, List<String> arguments, List<String> inputs) {
    /** Makes the job of some arguments. */
    public interface Parser {
        ReconstructJob parse(List<String> arguments);
    }

    /** All that its result depends on. */
    List<String> fingerprint() {
        return Stream.concat(arguments.stream(), inputs.stream()).toList();
    }

    ReconstructJob job(Path out, Parser parser) {
        return parser.parse(Stream.concat(Stream.of("--overwrite", "--out=" + out.resolve(name)), arguments.stream())
                .toList());
    }
}
