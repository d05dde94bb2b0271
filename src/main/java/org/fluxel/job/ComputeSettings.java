package org.fluxel.job;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.fluxel.compute.Scalar;
import org.jspecify.annotations.Nullable;

/** Where and how the numbers are computed. */
public record ComputeSettings(Processor backend, int device, int threads, Precision precision) {
    /** The back ends. */
    public enum Processor {
        AUTO,
        CPU,
        CUDA
    }

    /** The number type of tiles. */
    public enum Precision {
        AUTO,
        SINGLE,
        DOUBLE
    }

    public ComputeSettings {
        Limits.between("--device", device, 0, 1023);
        Limits.between("--threads", threads, 1, 4096);
    }

    public static ComputeSettings defaults() {
        return new ComputeSettings(Processor.AUTO, 0, cores(), Precision.AUTO);
    }

    /** Java knows a container's limit and the process's affinity, but Slurm may enforce its grant by neither. */
    private static int cores() {
        int present = Runtime.getRuntime().availableProcessors();
        return Stream.of("SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE")
                .map(name -> System.getenv().getOrDefault(name, ""))
                .filter(count -> count.matches("[1-9]\\d{0,3}"))
                .findFirst()
                .map(count -> Math.min(present, Integer.parseInt(count)))
                .orElse(present);
    }

    /** For a summary. */
    Map<String, @Nullable Object> describe() {
        Map<String, @Nullable Object> used = new LinkedHashMap<>();
        used.put("backend", Summaries.word(backend));
        used.put("device", device);
        used.put("threads", threads);
        used.put("precision", Summaries.word(precision));
        return used;
    }

    /** Null leaves the choice to the rule. */
    @Nullable
    Scalar scalar() {
        return switch (precision) {
            case AUTO -> null;
            case SINGLE -> Scalar.FLOAT;
            case DOUBLE -> Scalar.DOUBLE;
        };
    }
}
