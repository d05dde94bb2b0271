package org.fluxel.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.fluxel.job.batch.Slurm;
import picocli.CommandLine;

/** The subcommands, in the order of the help. */
final class Commands {
    private Commands() {}

    /** Adds only the command that is called, if one is: picocli's reflection is most of the start-up time. */
    static void addTo(CommandLine line, String[] arguments) {
        Map<String, Supplier<Runnable>> commands = new LinkedHashMap<>();
        commands.put("demo", DemoCommand::new);
        commands.put("info", InfoCommand::new);
        commands.put("reconstruct", ReconstructCommand::new);
        commands.put("view", ViewCommand::new);
        commands.put("locate", LocateCommand::new);
        commands.put("map", MapCommand::new);
        commands.put("average", AverageCommand::new);
        commands.put("export", ExportCommand::new);
        commands.put("batch", BatchCommand::new);
        commands.put(Slurm.STEP, BatchStepCommand::new);
        commands.put("leadfield", LeadFieldCommand::new);
        commands.put("simulate", SimulateCommand::new);
        commands.put("devices", DevicesCommand::new);
        commands.put("bench", BenchCommand::new);
        commands.put("completion", CompletionCommand::new);
        boolean named = arguments.length > 0 && commands.containsKey(arguments[0]);
        commands.forEach((name, command) -> {
            if (!named || name.equals(arguments[0])) {
                line.addSubcommand(name, command.get());
            }
        });
    }
}
