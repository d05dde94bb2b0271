package org.fluxel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fluxel.testing.Cli;
import org.fluxel.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class CompletionTest {
    private static final String ASK = """
            ask() {
              COMP_WORDS=(fluxel "$1" "$2" "") COMP_CWORD=3 COMP_LINE="fluxel $1 $2 "
              _complete_fluxel 2>/dev/null
              echo "$1 $2 ${COMPREPLY[*]}"
            }
            """;

    @Test
    void bashOffersEachFlagItsOwnChoices(@TempDir Path temp) throws IOException {
        StringBuilder script =
                new StringBuilder(Cli.run("completion").succeeded().out()).append(ASK);
        List<String> expected = new ArrayList<>();
        Main.commandLine(new String[0]).getSubcommands().forEach((name, command) -> {
            for (var option : command.getCommandSpec().options()) {
                if (option.completionCandidates() != null) {
                    String typed = name + " " + option.longestName();
                    script.append("ask " + typed + "\n");
                    expected.add(typed + " "
                            + String.join(" ", option.completionCandidates()).toLowerCase(Locale.ROOT));
                }
            }
        });
        assertThat(expected).contains("reconstruct --backend auto cpu cuda");
        assertThat(Outcome.of(Map.of(), "bash", Files.writeString(temp.resolve("ask.sh"), script))
                        .succeeded()
                        .out()
                        .lines())
                .containsExactlyElementsOf(expected);
    }
}
