package org.fluxel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.fluxel.testing.Cli;
import org.fluxel.testing.Jobs;
import org.fluxel.testing.Outcome;
import org.fluxel.testing.Written;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run that is cut short while it replaces an earlier result. */
@EnabledOnOs(OS.LINUX)
class InterruptionIT {
    private static final String SIGNAL = """
            set -m; "${@:2}" & job=$!
            until compgen -G "$1/.fluxel-partial-*/new/*/estimate.nii" >/dev/null
            do kill -0 $job || exit 0; sleep 0.05; done
            sleep 0.5; kill -%s $job; wait $job""";

    @ParameterizedTest
    @CsvSource({"INT,130", "TERM,143", "KILL,137", "full,1"})
    void theEarlierResultStaysWholeAndNothingIsLeftBehind(String cause, int status, @TempDir Path temp)
            throws IOException {
        Path out = temp.resolve("out");
        Object[] small = Jobs.demo("reconstruct", "--at 100 --spacing 12 --overwrite");
        Written earlier = Jobs.result(out, small);
        double[][] frames = earlier.frames();
        JsonNode summary = earlier.summary();
        // A limit on files' size fails a write as a full disk does, here that of the report.
        Outcome outcome = cause.equals("full")
                ? Outcome.of(
                        Map.of(),
                        Jobs.words(
                                "bash -c",
                                Jobs.whole("ulimit -f 100; exec \"$@\""),
                                "-",
                                Cli.process("-XX:-UsePerfData"),
                                small,
                                "--out",
                                out))
                : Outcome.of(
                        Map.of(),
                        Jobs.words(
                                "bash -c",
                                Jobs.whole(SIGNAL.formatted(cause)),
                                "-",
                                out,
                                "env --default-signal",
                                Cli.process(),
                                Jobs.demo("reconstruct", "--at 100 --spacing 1 --exact --overwrite --out", out)));
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
        assertThat(outcome.err().contains("error: Cannot write")).isEqualTo(cause.equals("full"));
        assertThat(earlier.frames()).isDeepEqualTo(frames);
        assertThat(earlier.summary()).isEqualTo(summary);
        if (cause.equals("KILL")) {
            assertThat(out).isDirectoryContaining("glob:**/.fluxel-partial-*");
            Jobs.result(out, small);
        }
        assertThat(out).isDirectoryNotContaining("glob:**/.fluxel-partial-*");
    }
}
