package org.fluxel.cli;

import java.nio.file.Path;
import org.fluxel.data.Listener;
import org.fluxel.job.batch.Batch;
import org.fluxel.job.batch.Plan;
import org.fluxel.job.batch.Slurm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IExitCodeGenerator;
import picocli.CommandLine.Parameters;

/** What Slurm runs: one row of a plan or, with no row, the table. */
@Command(name = Slurm.STEP, hidden = true)
final class BatchStepCommand extends JobCommand implements IExitCodeGenerator {
    @Parameters(index = "0")
    private Path file;

    @Parameters(index = "1", arity = "0..1")
    private @Nullable Integer row;

    private boolean failed;

    @Override
    String run(Listener listener) {
        Plan plan = Plan.read(file);
        Batch batch = new Batch(plan.rows(), plan.out(), ReconstructCommand::parse, listener);
        if (row == null) {
            return batch.gather().text();
        }
        failed = !batch.run(
                plan.rows().get(row),
                "See "
                        + file.resolveSibling("slurm-" + System.getenv("SLURM_ARRAY_JOB_ID") + "_"
                                + System.getenv("SLURM_ARRAY_TASK_ID") + ".log"));
        return "";
    }

    @Override
    public int getExitCode() {
        return failed ? 1 : 0;
    }
}
