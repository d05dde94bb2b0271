package org.fluxel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** How a finished process or command ended. */
public record Outcome(int status, String out, String err) {
    /** Runs a process with extra environment variables; each argument is its string form. */
    public static Outcome of(Map<String, String> environment, Object... command) {
        try {
            Path out = Files.createTempFile("fluxel", ".out");
            Path err = Files.createTempFile("fluxel", ".err");
            var builder =
                    new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
            builder.environment().putAll(environment);
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(10, TimeUnit.MINUTES))
                        .as("ended in time")
                        .isTrue();
                return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public Outcome succeeded() {
        assertThat(status).as(err + out).isZero();
        return this;
    }

    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(succeeded().out);
        } catch (IOException e) {
            throw new AssertionError(out, e);
        }
    }
}
