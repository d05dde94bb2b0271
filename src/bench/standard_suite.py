"""The standard job: dSPM of the sample subject's MEG and EEG in a four-shell sphere."""

from pathlib import Path

from harness import FLUXEL, Bench, Word, output_of, say
from results import Goal, Results

SPACING_MM = 2.0
WARM_UP_SPACING_MM = 30.0
HEAD_AND_GRID = "--origin=-4.2,16.4,51.8 --head-radius 91 --grid-radius 76"


def recording(data: Path, head: str = HEAD_AND_GRID) -> list[Word]:
    """The command with the standard job's data, head and ball."""
    files: list[Word] = [data / "audvis-ave.fif", "--noise-cov", data / "audvis-cov.fif"]
    return ["reconstruct", *files, "--condition", "Right visual", "--baseline", ":0", *head.split()]


def reconstruct(data: Path, spacing: float, head: str = HEAD_AND_GRID) -> list[Word]:
    """Fluxel's arguments for the job that mne_job.py does."""
    settings = f"--window 50:150 --spacing {spacing:g} --method dspm --depth 0 --snr 3"
    return [*recording(data, head), *settings.split()]


def against_direct(bench: Bench, result: Path, spacing: float, at: str) -> Goal:
    direct = bench.scratch / "direct"
    flags = ["--exact", "--precision", "double", "--overwrite"]
    output_of(FLUXEL, *reconstruct(bench.data, spacing), *flags, "--out", direct)
    errors = [float(word) for word in output_of(*bench.script("errors.py", result, direct)).split()]
    return Goal(
        f"{at}, within 1e-3 of the direct image in double (2-norm; worst voxel over peak)",
        "; ".join(f"{error:.1e}" for error in errors),
        all(error <= 1e-3 for error in errors),
    )


def run(bench: Bench) -> Results:
    spacing = bench.trial_spacing or SPACING_MM
    at, at_half = f"at {spacing:g} mm", f"at {spacing / 2:g} mm"
    at_wide = f"at {2.5 * spacing:g} mm"
    ours, theirs = bench.scratch / "standard", bench.scratch / "standard.npy"
    peer: list[Word] = [bench.data, "--out", theirs, "--spacing"]

    say("Warming the caches of both programs on a tiny grid")
    output_of(*bench.script("mne_job.py", *peer, WARM_UP_SPACING_MM))
    output_of(FLUXEL, *reconstruct(bench.data, WARM_UP_SPACING_MM), "--out", ours)

    fine = bench.time_fluxel(f"Fluxel {at_half}", ours, *reconstruct(bench.data, spacing / 2))
    mne_coarse = bench.time_peer(f"MNE-Python {at_wide}", "mne_job.py", *peer, 2.5 * spacing)
    fine_errors = against_direct(bench, ours, spacing / 2, at_half)
    coarse = bench.time_fluxel(f"Fluxel {at}", ours, *reconstruct(bench.data, spacing))
    coarse_errors = against_direct(bench, ours, spacing, at)
    mne_runs = bench.time_peer(f"MNE-Python {at}", "mne_job.py", *peer, spacing)
    compare = bench.script("image_difference.py", ours / "estimate.nii", theirs, spacing)

    difference = float(output_of(*compare))
    speed_up = min(timing.seconds for timing in mne_runs) / coarse.seconds
    growth = fine.seconds / coarse.seconds
    share = fine.seconds / min(timing.seconds for timing in mne_coarse)
    real = spacing == SPACING_MM
    goals = [
        Goal(
            f"{at}, images within 5e-3 (relative 2-norm)", f"{difference:.1e}", difference <= 5e-3
        ),
        coarse_errors,
        fine_errors,
        Goal(f"{at}, at least 50 times MNE's best speed", f"{speed_up:.1f}", speed_up >= 50, real),
        Goal(f"{at_half}, at most MNE's time {at_wide}", f"{share:.2f}", share <= 1, real),
        Goal(f"{at_half}, under 1.5 GB", f"{fine.gigabytes:.2f} GB", fine.gigabytes < 1.5, real),
        Goal(f"{at_half}, at most 9 times the time {at}", f"{growth:.1f}", growth <= 9, real),
    ]
    return Results("The standard job", [*mne_coarse, *mne_runs, coarse, fine], goals)
