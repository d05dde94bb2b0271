"""Draws the images that HeSimulationsTest leaves in target as docs/images/he-2002.png."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

IMAGES = Path("target/validation/he-2002")
TESTS = {
    "a": "radial dipoles",
    "b": "tangential dipoles",
    "c": "two sources, two sinks",
    "d": "one source, one sink",
}
LAYERS = (3, 4, 5)
SITES = np.array([[0.4, 0], [0, 0.4], [-0.4, 0], [0, -0.4]])


def volume(name: str) -> NDArray[np.float64]:
    """Values over their largest, as [z, y, x], and NaN outside the grid."""
    rows = np.loadtxt(IMAGES / f"{name}.txt")
    x, y, z = np.rint(10 * rows[:, :3]).astype(int).T
    values = np.full((9, 17, 17), np.nan)
    values[z, y + 8, x + 8] = rows[:, 3] / np.abs(rows[:, 3]).max()
    return values


def main() -> None:
    figure, axes = plt.subplots(len(TESTS), 2 * len(LAYERS), figsize=(10, 7), layout="constrained")
    for side, (kind, colours, low) in enumerate(
        [("monopole", "RdBu_r", -1), ("dipole", "magma", 0)]
    ):
        panels = axes[:, side * len(LAYERS) : (side + 1) * len(LAYERS)]
        for row, (test, title) in enumerate(TESTS.items()):
            values = volume(f"{test}-{kind}")
            axes[row, 0].set_ylabel(f"{test}: {title}".replace(", ", ",\n"), fontsize=9)
            for panel, layer in zip(panels[row], LAYERS, strict=True):
                picture = panel.imshow(
                    values[layer],
                    colours,
                    vmin=low,
                    vmax=1,
                    origin="lower",
                    extent=(-0.85, 0.85) * 2,
                )
                panel.plot(*SITES[: 2 if test == "d" else 4].T, "+", color="limegreen")
                panel.set(xticks=[], yticks=[], frame_on=False)
                panel.set_title(f"z = {layer / 10}" if row == 0 else "", fontsize=10)
        figure.colorbar(
            picture,
            ax=panels,
            location="bottom",
            ticks=[low, (low + 1) / 2, 1],
            shrink=0.7,
            label=f"{kind} image over its peak",
        )
    figure.savefig("docs/images/he-2002.png", dpi=90)


if __name__ == "__main__":
    main()
