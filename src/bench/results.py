"""A suite's timings and goals, and their Markdown."""

from collections.abc import Sequence
from dataclasses import dataclass

from harness import Timing


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


@dataclass(frozen=True)
class Goal:
    """`judged` is false where a trial run says nothing about the goal."""

    claim: str
    measured: str
    met: bool
    judged: bool = True

    def verdict(self) -> str:
        if not self.judged:
            return "not judged on this grid"
        return "met" if self.met else "**missed**"


@dataclass(frozen=True)
class Results:
    title: str
    timings: Sequence[Timing]
    goals: Sequence[Goal]
    further_tables: Sequence[str] = ()

    def missed(self) -> bool:
        return any(goal.judged and not goal.met for goal in self.goals)

    def markdown(self) -> str:
        timings = table(
            ("run", "wall time (s)", "peak resident memory (GB)"),
            [(run.label, f"{run.seconds:.2f}", f"{run.gigabytes:.2f}") for run in self.timings],
        )
        goals = table(
            ("goal", "measured", "verdict"),
            [(goal.claim, goal.measured, goal.verdict()) for goal in self.goals],
        )
        tables = [timings, goals] if self.goals else []
        return "\n\n".join([f"## {self.title}", *tables, *self.further_tables])
