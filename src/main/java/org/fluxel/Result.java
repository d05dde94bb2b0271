package org.fluxel;

import java.nio.file.Path;
import java.util.List;
import org.fluxel.job.ReconstructJob;
import org.fluxel.model.Peak;

/** A finished reconstruction. */
public final class Result {
    private final ReconstructJob.Outcome outcome;

    Result(ReconstructJob.Outcome outcome) {
        this.outcome = outcome;
    }

    /** The folder of {@code estimate.nii}, {@code summary.json} and {@code report.html}. */
    public Path folder() {
        return outcome.folder();
    }

    public Peak peak() {
        return outcome.peak();
    }

    /** What the command line would have printed as warnings. */
    public List<String> warnings() {
        return outcome.warnings();
    }
}
