"""The minimum-energy current on a fine grid, against the standard job on a coarser one."""

from harness import Bench, Word
from results import Goal, Results
from standard_suite import SPACING_MM, reconstruct, recording


def run(bench: Bench) -> Results:
    spacing = bench.trial_spacing or SPACING_MM
    out = bench.scratch / "min-energy"
    settings = f"--at 92 --method min-energy --degree 20 --spacing {spacing / 2:g}"
    arguments: list[Word] = [*recording(bench.data), *settings.split()]
    energy = bench.time_fluxel(f"min-energy at {spacing / 2:g} mm", out, *arguments)
    standard = bench.time_fluxel(
        f"standard job at {spacing:g} mm", out, *reconstruct(bench.data, spacing)
    )
    share = energy.seconds / standard.seconds
    goal = Goal("less time than the standard job", f"{share:.2f}", share < 1, spacing == SPACING_MM)
    return Results("The minimum-energy current", [energy, standard], [goal])
