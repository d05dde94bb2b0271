package org.fluxel.job;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fluxel.data.SelectionRule;
import org.fluxel.inverse.Regularisation;
import org.fluxel.model.InputException;
import org.jspecify.annotations.Nullable;

/** The regularisation as the user gave it: at most one of snr, lambda, keep and rule. What is null was not given. */
public record RegularisationSettings(
        @Nullable Kind kind,
        @Nullable Double snr,
        @Nullable Double lambda,
        @Nullable Integer keep,
        @Nullable SelectionRule rule) {
    public static final RegularisationSettings DEFAULT = new RegularisationSettings(null, null, null, null, null);

    private static final double DEFAULT_SNR = 3;

    /** The filters. */
    public enum Kind {
        TIKHONOV,
        TSVD
    }

    public RegularisationSettings {
        if (Stream.of(snr, lambda, keep, rule).filter(Objects::nonNull).count() > 1) {
            throw new InputException(
                    "--snr, --lambda, --keep and --select each set the regularisation. Give one of them.");
        }
        if (keep != null && kind == Kind.TIKHONOV) {
            throw new InputException(
                    "--keep counts the components of --regularize tsvd. For Tikhonov, give --snr or --lambda.");
        }
        if (snr != null) {
            Limits.between("--snr", snr, 1e-3, 1e6);
        }
        if (lambda != null) {
            Limits.between("--lambda", lambda, 1e-6, 1e3);
        }
    }

    /** These settings, with a rule if they fix no strength. */
    RegularisationSettings orBy(SelectionRule fallback) {
        return snr == null && lambda == null && keep == null && rule == null
                ? new RegularisationSettings(kind, null, null, null, fallback)
                : this;
    }

    Regularisation forRank(int rank) {
        if (keep != null && (keep < 1 || keep > rank)) {
            throw new InputException("--keep must be from 1 to the rank of the data, " + rank + ", not " + keep + ".");
        }
        return new Regularisation(truncated(), lambda != null ? lambda : 1 / usedSnr(), keep, rule);
    }

    private boolean truncated() {
        return kind == Kind.TSVD || keep != null;
    }

    private double usedSnr() {
        return Objects.requireNonNullElse(snr, DEFAULT_SNR);
    }

    /** The settings as they were used, for a summary. */
    Map<String, @Nullable Object> describe() {
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put("regularize", Summaries.word(truncated() ? Kind.TSVD : Kind.TIKHONOV));
        used.put("snr", lambda == null && keep == null && rule == null ? usedSnr() : null);
        used.put("lambda", lambda);
        used.put("keep", keep);
        used.put("select", rule == null ? null : Summaries.word(rule));
        return used;
    }
}
