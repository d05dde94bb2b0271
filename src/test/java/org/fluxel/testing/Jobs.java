package org.fluxel.testing;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Command lines that many tests share. */
public final class Jobs {
    public static final String STANDARD_SPHERE = "--origin=-4.2,16.4,51.8 --head-radius 91";

    private Jobs() {}

    /** Arrays are flattened and strings split at spaces; other arguments stay whole. */
    public static Object[] words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof Object[] many
                        ? Stream.of(words(many))
                        : argument instanceof String text
                                ? Stream.of(text.split(" ")).filter(word -> !word.isEmpty())
                                : Stream.of(argument))
                .toArray();
    }

    /** An argument that keeps its spaces. */
    public static Object whole(String argument) {
        return new StringBuilder(argument);
    }

    /** The standard job's recording, covariance, condition, baseline and sphere, and further flags. */
    public static Object[] standard(String command, Object... flags) {
        return sample(command, STANDARD_SPHERE, flags);
    }

    /** The same with no head. */
    public static Object[] sample(String command, Object... flags) {
        return words(
                command,
                Prerequisites.shared("sample/audvis-ave.fif"),
                "--noise-cov",
                Prerequisites.shared("sample/audvis-cov.fif"),
                "--condition",
                whole("Right visual"),
                "--baseline :0",
                words(flags));
    }

    /** The simulated recording of test-data with its covariance, and further flags. */
    public static Object[] demo(String command, Object... flags) {
        return words(command, "test-data/demo-ave.fif --noise-cov test-data/demo-cov.fif", words(flags));
    }

    /** Runs a command line that must succeed, with {@code --out}. */
    public static Written result(Path out, Object... arguments) {
        Cli.run(words(arguments, "--out", out)).succeeded();
        return new Written(out);
    }
}
