"""The standard job's lead field in MNE-Python, computed but not saved."""

import argparse
from pathlib import Path

import mne

from mne_job import forward, lattice, read_average


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sample", type=Path, help="folder of audvis-ave.fif")
    parser.add_argument("--spacing", type=float, required=True, help="mm")
    parser.add_argument("--jobs", type=int, default=1)
    args = parser.parse_args()
    mne.set_log_level("ERROR")

    forward(read_average(args.sample).info, lattice(args.spacing / 1000), args.jobs)


if __name__ == "__main__":
    main()
