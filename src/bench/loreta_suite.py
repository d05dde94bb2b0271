"""Monopole LORETA of 129 simulated electrodes, on a grid and on one twice as fine."""

from harness import FLUXEL, Bench, Timing, Word, measure, output_of, say
from results import Goal, Results
from standard_suite import SPACING_MM, WARM_UP_SPACING_MM


def run(bench: Bench) -> Results:
    spacing = bench.trial_spacing or SPACING_MM
    recording, noise = bench.scratch / "cap-ave.fif", bench.scratch / "cap-cov.fif"
    simulate = ["simulate", "--layout", "eeg129", "--dipole=-40,0,75:0,40,0", "--overwrite"]
    output_of(FLUXEL, *simulate, "--out", recording)

    def loreta(size: float) -> list[Word]:
        settings = f"--sources monopole --method loreta --at 100 --spacing {size:g} --overwrite"
        files: list[Word] = [recording, "--noise-cov", noise, "--out", bench.scratch / "loreta"]
        return [FLUXEL, "reconstruct", *files, *settings.split()]

    def timed(size: float) -> Timing:
        return measure(f"Fluxel at {size:g} mm, one run", *loreta(size))

    say("Warming the caches on a tiny grid")
    output_of(*loreta(WARM_UP_SPACING_MM))
    coarse, fine = timed(spacing), timed(spacing / 2)

    at, at_half = f"at {spacing:g} mm", f"at {spacing / 2:g} mm"
    growth = fine.seconds / coarse.seconds
    real = spacing == SPACING_MM
    goals = [
        Goal(f"{at_half}, under 3 GB", f"{fine.gigabytes:.2f} GB", fine.gigabytes < 3, real),
        Goal(f"{at_half}, at most 12 times the time {at}", f"{growth:.1f}", growth <= 12, real),
    ]
    return Results("Monopole LORETA with 129 electrodes", [coarse, fine], goals)
