package org.fluxel.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fluxel.testing.Closeness.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.fluxel.testing.Jobs;
import org.fluxel.testing.Outcome;
import org.fluxel.testing.Written;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeExampleTest {
    @Test
    void compilesAgainstTheOfferedApiAndFindsThePeakOfTheCommandLine(@TempDir Path temp) throws IOException {
        String readme = Files.readString(Path.of("README.md"));
        int start = readme.indexOf("```java\n") + 8;
        String example = readme.substring(start, readme.indexOf("```", start))
                .replace("out/api", temp.resolve("api").toString());
        Path source = Files.writeString(
                temp.resolve("Example.java"),
                "import java.nio.file.Path; import org.fluxel.*; import org.fluxel.model.*;"
                        + "class Example { public static void main(String[] arguments) {" + example + "} }");
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-cp", classPath, source.toString()))
                .isZero();

        // With no Vector API, as in a program that does not ask for it.
        Outcome outcome = Outcome.of(
                        Map.of(),
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-cp",
                        temp + java.io.File.pathSeparator + classPath,
                        "Example")
                .succeeded();
        Written command = Jobs.result(
                temp.resolve("cli"), Jobs.demo("reconstruct", "--window 50:150 --spacing 5 --method sloreta"));
        double[] peak = command.peakPosition();
        assertThat(outcome.out()).contains(String.format("(%.0f, %.0f, %.0f) mm", peak[0], peak[1], peak[2]));
        Written program = new Written(temp.resolve("api"));
        assertClose(program.frames(), command.frames(), 1e-3);
        assertThat(program.summary().get("warnings").toString()).contains("--add-modules");
    }
}
