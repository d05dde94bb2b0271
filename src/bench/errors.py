"""Prints two results' relative difference: in the 2-norm, and at the worst voxel over the peak."""

import sys
from pathlib import Path

import numpy as np
from nibabel.nifti1 import Nifti1Image


def main() -> None:
    ours, direct = (Nifti1Image.from_filename(Path(p, "estimate.nii")) for p in sys.argv[1:])
    if ours.shape != direct.shape:
        sys.exit(f"the images differ in shape: {ours.shape} and {direct.shape}")
    squares, largest = np.zeros(2), np.zeros(2)
    for frame in range(direct.shape[3]):
        exact = np.asarray(direct.dataobj[..., frame], dtype=np.float64).ravel()
        both = np.stack([np.asarray(ours.dataobj[..., frame]).ravel() - exact, exact])
        squares += (both * both).sum(axis=1)
        largest = np.maximum(largest, np.abs(both).max(axis=1))
    print(np.sqrt(squares[0] / squares[1]), largest[0] / largest[1])


if __name__ == "__main__":
    main()
