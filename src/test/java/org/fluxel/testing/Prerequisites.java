package org.fluxel.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** What some suites need besides the clone. A missing one skips the test, or fails it under -Dfluxel.requireAll. */
public final class Prerequisites {
    private Prerequisites() {}

    public static void require(boolean present, String whatIsMissing) {
        if (!present && Boolean.getBoolean("fluxel.requireAll")) {
            throw new AssertionError("Missing prerequisite: " + whatIsMissing);
        }
        if (!present) {
            System.err.println("Skipped: " + whatIsMissing);
        }
        Assumptions.assumeTrue(present, whatIsMissing);
    }

    /** A file of the real recordings and reference results, such as "sample/audvis-ave.fif". */
    public static Path shared(String name) {
        Path file = Path.of("../shared/data", name).toAbsolutePath().normalize();
        require(Files.exists(file), "../shared/data/" + name + " is not there");
        return file;
    }

    /** Python with MNE and nibabel: $FLUXEL_PYTHON, or the clone's .venv. */
    public static Path python() {
        Path python = Path.of(System.getenv().getOrDefault("FLUXEL_PYTHON", ".venv/bin/python"));
        require(Files.isExecutable(python), "no Python with MNE at " + python + " (see .ci/run, or set FLUXEL_PYTHON)");
        return python.toAbsolutePath();
    }
}
