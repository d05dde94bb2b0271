package org.fluxel.testing;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs commands under the stand-ins for CUDA that native/README.md describes. */
public final class HostRig {
    private static final Path SCRIPT = Path.of("native/with-host-cuda").toAbsolutePath();
    private static final int LACKS_PREREQUISITE = 69;

    private static @Nullable Outcome build;

    private HostRig() {}

    /** Builds the rig. A machine that lacks the tools skips the test; a build that breaks fails it. */
    public static synchronized void require() {
        Prerequisites.require(
                System.getProperty("os.name").equals("Linux")
                        && System.getProperty("os.arch").equals("amd64"),
                "the host rig runs on Linux x86-64 only");
        if (build == null) {
            build = Outcome.of(Map.of(), SCRIPT, "true");
        }
        Prerequisites.require(build.status() != LACKS_PREREQUISITE, build.err().strip());
        build.succeeded();
    }

    /** The settings are those of HOST_CUDA, or empty. The command may start with "--without" and a library. */
    public static Outcome run(String settings, Object... command) {
        require();
        return Outcome.of(
                Map.of("HOST_CUDA", settings),
                Stream.concat(Stream.of(SCRIPT), Stream.of(command)).toArray());
    }
}
