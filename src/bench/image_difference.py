"""Prints the relative 2-norm of Fluxel's image minus MNE's, over every cell and sample."""

import argparse
from pathlib import Path

import numpy as np
from nibabel.nifti1 import Nifti1Image

from mne_job import lattice


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("image", type=Path, help="Fluxel's estimate.nii")
    parser.add_argument("peer", type=Path, help="the .npy file of mne_job.py")
    parser.add_argument("spacing", type=float, help="mm")
    args = parser.parse_args()

    image = Nifti1Image.from_filename(args.image)
    difference = np.array(image.dataobj, dtype=np.float64)
    theirs = np.load(args.peer).astype(np.float64)
    if difference.shape[3:] != theirs.shape[1:]:
        parser.error(f"the images differ in samples: {difference.shape} and {theirs.shape}")
    to_cells = np.linalg.inv(np.asarray(image.affine, dtype=np.float64))
    cells = 1000 * lattice(args.spacing / 1000) @ to_cells[:3, :3].T + to_cells[:3, 3]
    whole = np.rint(cells).astype(int)
    if np.abs(cells - whole).max() > 1e-3 or whole.min() < 0:
        parser.error("the images lie on different lattices")
    # What Fluxel has outside MNE's voxels stays in, and counts as error.
    difference[tuple(whole.T)] -= theirs
    print(np.linalg.norm(difference.ravel()) / np.linalg.norm(theirs))


if __name__ == "__main__":
    main()
