"""Example B of Leblond (2014): two dipoles from 128 electrodes, by rational approximation."""

from harness import FLUXEL, Bench, Word, output_of
from results import Goal, Results

HEAD = "--origin=0,0,0 --head-radius 100 --shells 0.87,0.92,1 --conductivities 1,0.0125,1"
DIPOLES = ["--dipole=20,30,40:100,0,0", "--dipole=-30,-20,40:0,100,0"]


def run(bench: Bench) -> Results:
    recording, noise = bench.scratch / "pair-ave.fif", bench.scratch / "pair-cov.fif"
    simulate = "simulate --layout eeg128 --noise-scale 0.025 --overwrite"
    output_of(FLUXEL, *simulate.split(), *DIPOLES, *HEAD.split(), "--out", recording)
    settings = f"--method rational --count 2 --at 100 {HEAD}"
    arguments: list[Word] = ["locate", recording, "--noise-cov", noise, *settings.split()]
    timing = bench.time_fluxel("Fluxel", bench.scratch / "locate", *arguments)
    goal = Goal("under 2 s", f"{timing.seconds:.2f} s", timing.seconds < 2)
    return Results("Two dipoles by rational approximation", [timing], [goal])
