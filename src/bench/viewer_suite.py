"""The viewer on the standard job's 1 mm result: the time to the first picture, and frame times."""

from pathlib import Path

from harness import FLUXEL, FLUXEL_RUNS, Bench, Timing, Word, java_program, measure, output_of
from results import Goal, Results
from standard_suite import reconstruct

SPACING_MM = 1.0
SIZE = "1280x800"
LONGEST_DRAG_FRAME = 0.1


def first_picture(label: str, result: Path, *flags: Word) -> Timing:
    shot = result.with_suffix(".png")
    view: list[Word] = ["view", result, *flags, "--screenshot", shot, "--size", SIZE, "--overwrite"]
    runs = [measure(label, FLUXEL, *view) for _ in range(FLUXEL_RUNS)]
    seconds = sorted(run.seconds for run in runs)[FLUXEL_RUNS // 2]
    return Timing(f"{label}, median of {FLUXEL_RUNS}", seconds, max(run.gigabytes for run in runs))


def frame_times(label: str, judged: bool, *files: Path) -> Goal:
    renderer, *seconds = java_program("FrameTimes.java", *files).splitlines()
    rest, drag, play = map(float, seconds)
    return Goal(
        f"{label}, a frame in a drag within {LONGEST_DRAG_FRAME * 1000:.0f} ms on {renderer}",
        f"{drag * 1000:.0f} ms (at rest {rest * 1000:.0f} ms, in play {play * 1000:.0f} ms)",
        drag <= LONGEST_DRAG_FRAME,
        judged,
    )


def measure_viewer(result: Path, mri: Path, judged: bool) -> Results:
    timings = [
        first_picture("first picture", result),
        first_picture("first picture with the MRI", result, "--mri", mri),
    ]
    goals = [frame_times("alone", judged, result), frame_times("with the MRI", judged, result, mri)]
    return Results(f"The viewer at {SIZE}", timings, goals)


def run(bench: Bench) -> Results:
    spacing = bench.trial_spacing or SPACING_MM
    result = bench.scratch / "viewer"
    trans = bench.data / "audvis-trans.fif"
    output_of(FLUXEL, *reconstruct(bench.data, spacing), "--trans", trans, "--out", result)
    return measure_viewer(result, bench.data / "T1.mgz", spacing == SPACING_MM)
