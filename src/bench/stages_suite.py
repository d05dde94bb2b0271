"""The standard job's stages against this machine's peaks, and where a whole run's time goes."""

import json

from harness import Bench, java_program
from results import Results, table
from standard_suite import SPACING_MM, reconstruct


def run(bench: Bench) -> Results:
    spacing = bench.trial_spacing or SPACING_MM
    out = bench.scratch / "stages"
    shares = []
    for size in (spacing, spacing / 2):
        bench.time_fluxel(f"Fluxel at {size:g} mm", out, *reconstruct(bench.data, size))
        seconds: dict[str, float] = json.loads((out / "summary.json").read_text())["timings_s"]
        shares.append([f"{size:g} mm", *(f"{value:.2f}" for value in seconds.values())])

    lines = [line.split("\t") for line in java_program("StageRates.java").splitlines()]
    fma, blas = (float(line[1]) for line in lines[:2])
    rows = [
        [
            name,
            "" if name.endswith("peak") else f"{float(micros):.2f}",
            f"{float(rate):.0f}",
            *(f"{float(rate) / peak:.0%}" for peak in (fma, blas)),
        ]
        for name, rate, micros in lines
    ]
    header = ("one warm core", "µs a point", "GFLOP/s", "of FMA peak", "of BLAS peak")
    return Results("Stages", [], [], [table(header, rows), table(("seconds", *seconds), shares)])
