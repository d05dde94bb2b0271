package org.fluxel.cli;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fluxel.testing.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs bin/fluxel in a small checkout of its own, where a stand-in for Maven "builds" the jar just packaged. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a bash script")
class LauncherIT {
    private static final Path PACKAGED = Path.of("target").toAbsolutePath();

    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    private Path checkout;
    private Path launcher;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        launcher = Files.createDirectories(checkout.resolve("bin")).resolve("fluxel");
        Files.copy(Path.of("bin/fluxel"), launcher, COPY_ATTRIBUTES);
        Files.createDirectories(checkout.resolve("src/main"));
        Files.createFile(checkout.resolve("src/main/Source.java"));
        Files.createFile(checkout.resolve("pom.xml"));
        script("tools/mvn", """
                echo built >> builds
                sleep 1
                cp "$PACKAGED/fluxel.jar" target/
                [ -e target/dependencies ] || ln -s "$PACKAGED/dependencies" target/dependencies
                """);
        environment.put("PACKAGED", PACKAGED.toString());
        environment.put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
        // The training run takes seconds, so it fails unless a test asks for it; the launcher must carry on.
        script("jdk/bin/java", """
                case "$*" in *ArchiveClassesAtExit*) [ -n "$TRAIN" ] || exit 1 ;; esac
                exec "$REAL_JDK/bin/java" "$@"
                """);
        environment.put("REAL_JDK", System.getProperty("java.home"));
        environment.put("JAVA_HOME", folder.resolve("jdk").toString());
        environment.put("FLUXEL_JAVA_OPTS", "");
    }

    /** JUnit would warn of each link that leads out of the folder. */
    @AfterEach
    void removeLinks() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path link : files.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    @Test
    void buildsOnceForTwoAtATimeAndAgainAfterAChange() throws IOException {
        CompletableFuture<Outcome> other = CompletableFuture.supplyAsync(() -> run("--version"));
        List<Outcome> both = List.of(run("--version"), other.join());
        both.forEach(LauncherIT::assertPrintsVersion);
        assertThat(both).anyMatch(outcome -> outcome.err().contains("Building"));
        assertThat(run("--version").err()).isEmpty();
        assertThat(checkout.resolve("builds")).hasContent("built");

        Files.delete(checkout.resolve("src/main/Source.java"));
        assertPrintsVersion(run("--version"));
        assertThat(checkout.resolve("builds")).hasContent("built\nbuilt");
    }

    @Test
    void runsThroughSymlinksAndPassesArgumentsOptionsAndStatus() throws IOException {
        Path links = Files.createDirectory(folder.resolve("links"));
        Files.createSymbolicLink(links.resolve("bin"), launcher.getParent());
        Files.createSymbolicLink(links.resolve("first"), Path.of("bin/fluxel"));
        launcher = Files.createSymbolicLink(folder.resolve("second"), links.resolve("first"));
        Outcome mistake = run("two words");
        assertThat(mistake.status()).isEqualTo(2);
        assertThat(mistake.err()).contains("'two words'");

        environment.put("FLUXEL_JAVA_OPTS", "-XX:+UseParallelGC -XX:+PrintCommandLineFlags");
        assertThat(run("--version").succeeded().out()).contains("UseParallelGC").doesNotContain("UseSerialGC");
    }

    @Test
    void showsAFailedBuildAndRecoversFromADeadLock() throws IOException {
        Files.createDirectory(checkout.resolve("target"));
        Files.createSymbolicLink(checkout.resolve("target/launcher.lock"), Path.of("99999999"));
        script("tools/mvn", "touch target/fluxel.jar; echo cannot find symbol; exit 1");
        assertRefused("cannot find symbol", "The build failed");
        assertThat(checkout.resolve("target")).isEmptyDirectory();
    }

    @Test
    void explainsMissingAndOldJava() throws IOException {
        Files.delete(folder.resolve("jdk/bin/java"));
        assertRefused("JAVA_HOME", "no bin/java");
        script("jdk/bin/java", "echo 'openjdk version \"1.8.0_392\"' >&2");
        assertRefused("Java 8", "17 or newer");
    }

    @Test
    void runsInstalledWithoutBuilding() throws IOException {
        Files.delete(checkout.resolve("pom.xml"));
        assertRefused("lib/fluxel.jar");
        Path lib = Files.createDirectory(checkout.resolve("lib"));
        Files.copy(PACKAGED.resolve("fluxel.jar"), lib.resolve("fluxel.jar"));
        Files.createSymbolicLink(lib.resolve("dependencies"), PACKAGED.resolve("dependencies"));
        assertPrintsVersion(run("--version"));
        assertThat(checkout.resolve("builds")).doesNotExist();
    }

    @Test
    void keepsTheArchiveCurrentAndIsSilentAboutADamagedOne() throws IOException {
        assertPrintsVersion(run("--version"));
        environment.put("TRAIN", "yes");
        Path jar = checkout.resolve("target/fluxel.jar");
        Files.setLastModifiedTime(jar, FileTime.from(Instant.now().plusSeconds(5)));
        environment.put("FLUXEL_JAVA_OPTS", "-Xlog:class+load");
        // "top" is the launcher's archive. From a path with a space, JDK 17 puts only its own classes there.
        assertThat(run("--version")
                        .out()
                        .lines()
                        .filter(line -> line.endsWith("shared objects file (top)"))
                        .count())
                .isPositive();

        environment.put("FLUXEL_JAVA_OPTS", "");
        try (Stream<Path> caches = Files.list(checkout.resolve("target/launcher"))) {
            Path archive = caches.findFirst().orElseThrow().resolve("classes.jsa");
            Files.delete(archive);
            Files.writeString(archive, "not an archive");
        }
        Outcome outcome = run("--version");
        assertPrintsVersion(outcome);
        assertThat(outcome.err()).isEmpty();
    }

    private Outcome run(String argument) {
        return Outcome.of(environment, launcher, argument);
    }

    private static void assertPrintsVersion(Outcome outcome) {
        assertThat(outcome.succeeded().out()).matches("fluxel \\d\\S*\\n");
    }

    private void assertRefused(String... words) {
        Outcome outcome = run("--version");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(words);
    }

    private void script(String name, String body) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, "#!/bin/sh\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }
}
