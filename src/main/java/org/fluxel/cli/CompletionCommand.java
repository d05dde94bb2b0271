package org.fluxel.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fluxel.data.Listener;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script that completes commands and flags in bash or zsh.",
        footer = {"%nExample:", "  source <(fluxel completion)"})
final class CompletionCommand extends JobCommand {
    private static final Pattern CHOICES = Pattern.compile("(?<=_option_args=)\\(.*\\)");

    @Override
    String run(Listener listener) {
        // picocli names a list of choices by its paramLabel, so within a command those must differ.
        CommandLine line = Main.commandLine(new String[0]);
        // Choices are typed in lower case.
        return CHOICES.matcher(AutoComplete.bash("fluxel", line))
                .replaceAll(choices -> Matcher.quoteReplacement(choices.group().toLowerCase(Locale.ROOT)));
    }
}
