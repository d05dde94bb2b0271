package org.fluxel.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fluxel.io.json.JsonFile;
import org.fluxel.model.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StagedOutputTest {
    @TempDir
    Path root;

    private static void writeResult(Path target, boolean overwrite, String content, String... files)
            throws IOException {
        try (StagedOutput staged = StagedOutput.folder(target, overwrite)) {
            for (String file : files) {
                Files.writeString(staged.path().resolve(file), content);
            }
            JsonFile.write(staged.path().resolve("summary.json"), Map.of("format_version", 1, "files", files));
            staged.commit();
        }
    }

    private List<String> tree() throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.skip(1)
                    .map(path -> root.relativize(path).toString().replace('\\', '/'))
                    .toList();
        }
    }

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
    }

    @Test
    void aFileAppearsOnlyOnCommitAndIsReplacedOnlyOnRequest() throws IOException {
        Path target = root.resolve("a/b.tsv");
        for (String content : List.of("first", "second")) {
            try (StagedOutput staged = StagedOutput.file(target, content.equals("second"))) {
                Files.writeString(staged.path(), content);
                assertThat(Files.exists(target)).isEqualTo(content.equals("second"));
                staged.commit();
            }
            assertThat(target).hasContent(content);
        }
        assertRefused(() -> StagedOutput.file(target, false), "b.tsv", "--overwrite");
        assertThat(tree()).containsExactly("a", "a/b.tsv");
    }

    @Test
    void aFailureLeavesNothingNotEvenParents() throws IOException {
        try (StagedOutput staged = StagedOutput.folder(root.resolve("a/b/out"), false)) {
            Files.writeString(staged.path().resolve("estimate.nii"), "half");
            staged.requireSpace(1, "Unused.");
            assertRefused(() -> staged.requireSpace(Long.MAX_VALUE, "Use --reduce."), "GB", "free", "Use --reduce.");
        }
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void anEmptyFolderIsFilled() throws IOException {
        writeResult(root, false, "new", "estimate.nii");
        assertThat(tree()).containsExactlyInAnyOrder("estimate.nii", "summary.json");
    }

    @Test
    void overwritingDropsStaleOutputsAndKeepsTheUsersFiles() throws IOException {
        Path out = root.resolve("out");
        writeResult(out, false, "old", "estimate.nii.gz", "vectors.nii.gz", "report.html");
        Files.writeString(Files.createDirectory(out.resolve("figures")).resolve("one.png"), "mine");
        assertRefused(() -> StagedOutput.folder(out, false), "--overwrite");

        writeResult(out, true, "new", "estimate.nii", "report.html");

        assertThat(tree())
                .containsExactlyInAnyOrder(
                        "out",
                        "out/estimate.nii",
                        "out/report.html",
                        "out/summary.json",
                        "out/figures",
                        "out/figures/one.png");
        assertThat(out.resolve("report.html")).hasContent("new");
    }

    @Test
    void anEarlierResultOutlivesARunThatFailsOrWouldReplaceAUsersFile() throws IOException {
        writeResult(root, false, "old", "estimate.nii");
        Files.writeString(root.resolve("vectors.nii"), "mine");
        try (StagedOutput staged = StagedOutput.folder(root, true)) {
            Files.writeString(staged.path().resolve("estimate.nii"), "half");
        }
        assertRefused(() -> writeResult(root, true, "new", "estimate.nii", "vectors.nii"), "vectors.nii");

        assertThat(tree()).containsExactlyInAnyOrder("estimate.nii", "vectors.nii", "summary.json");
        assertThat(root.resolve("estimate.nii")).hasContent("old");
        assertThat(root.resolve("vectors.nii")).hasContent("mine");
    }

    @Test
    void aSummaryCannotClaimFilesOutsideItsFolder() throws IOException {
        Path outside = Files.writeString(root.resolve("thesis.tex"), "mine");
        Path out = Files.createDirectory(root.resolve("out"));
        JsonFile.write(
                out.resolve("summary.json"), Map.of("format_version", 1, "files", List.of("../thesis.tex", outside)));
        writeResult(out, true, "new", "estimate.nii");
        assertThat(outside).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "not JSON", "[1]", "{\"files\": [\"a\"]}", "{\"format_version\": 1}"})
    void aStrangersFolderIsRefusedEvenWithOverwrite(String summary) throws IOException {
        Files.writeString(root.resolve("summary.json"), summary);
        assertRefused(() -> StagedOutput.folder(root, true), "not a Fluxel result");
    }

    @Test
    void aResultThatAppearedMeanwhileIsKept() throws IOException {
        Path out = root.resolve("out");
        try (StagedOutput slower = StagedOutput.folder(out, false)) {
            writeResult(out, false, "faster", "estimate.nii");
            assertRefused(slower::commit, "--overwrite");
        }
        assertThat(out.resolve("estimate.nii")).hasContent("faster");
    }

    @Test
    void placesOfTheWrongKindAreRefused() throws IOException {
        Path file = Files.writeString(root.resolve("file"), "mine");
        assertRefused(() -> StagedOutput.folder(file, true), "not a folder");
        assertRefused(() -> StagedOutput.file(root, true), "not a plain file");
        assertRefused(() -> StagedOutput.folder(file.resolve("a/out"), true), "Cannot write", "not a folder");
        assertRefused(() -> StagedOutput.folder(root.resolve("a/" + "n".repeat(300)), true), "Cannot write");
        assertThat(tree()).containsExactly("file");
    }

    @Test
    void aSignalLeavesNothing() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process run = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Stalled.class.getName(),
                        root.resolve("a/out").toString())
                .start();
        try {
            assertThat(run.inputReader().readLine()).isEqualTo("writing");
            assertThat(root).isNotEmptyDirectory();
        } finally {
            run.destroy();
        }
        run.waitFor();
        assertThat(root).isEmptyDirectory();
    }

    static final class Stalled {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            Files.writeString(
                    StagedOutput.folder(Path.of(arguments[0]), false).path().resolve("estimate.nii"), "half");
            System.out.println("writing");
            Thread.sleep(60_000);
        }
    }
}
