"""The standard job in the sample subject's three-layer head, set-up included on both sides."""

import json

from harness import FLUXEL, Bench, Word, measure, output_of, say
from results import Goal, Results
from standard_suite import WARM_UP_SPACING_MM, reconstruct

SPACING_MM = 3.0
PEAK = "import sys, numpy; print(numpy.load(sys.argv[1]).max())"


def run(bench: Bench) -> Results:
    spacing = bench.trial_spacing or SPACING_MM
    at, at_third = f"at {spacing:g} mm", f"at {spacing / 3:g} mm"
    ours, theirs = bench.scratch / "bem", bench.scratch / "bem.npy"
    peer: list[Word] = [bench.data, "--bem", "--out", theirs, "--spacing"]
    surfaces, trans = bench.data / "sample-1280-1280-1280-bem.fif", bench.data / "audvis-trans.fif"

    def job(size: float) -> list[Word]:
        return [*reconstruct(bench.data, size, head=""), "--bem", surfaces, "--trans", trans]

    say("Warming the caches of the peer on a tiny grid")
    output_of(*bench.script("mne_job.py", *peer, WARM_UP_SPACING_MM))
    fine = measure(f"Fluxel {at_third}, one run", FLUXEL, *job(spacing / 3), "--out", ours)
    coarse = bench.time_fluxel(f"Fluxel {at}", ours, *job(spacing))
    mne_runs = bench.time_peer(f"MNE-Python {at}", "mne_job.py", *peer, spacing)

    peak = json.loads((ours / "summary.json").read_text())["peak"]["value"]
    difference = abs(peak / float(output_of(bench.python, "-c", PEAK, theirs)) - 1)
    speed_up = min(timing.seconds for timing in mne_runs) / coarse.seconds
    real = spacing == SPACING_MM
    goals = [
        Goal(f"{at}, peaks within 2e-2", f"{difference:.1e}", difference <= 2e-2),
        Goal(f"{at}, at least 10 times MNE's best speed", f"{speed_up:.1f}", speed_up >= 10, real),
        Goal(f"{at_third}, under 2 GB", f"{fine.gigabytes:.2f} GB", fine.gigabytes < 2, real),
    ]
    return Results("The standard job with boundary elements", [*mne_runs, coarse, fine], goals)
