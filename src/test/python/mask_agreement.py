"""Counts the voxels where a masked image is not the unmasked one's that fall in the mask."""

import json
import sys

import nibabel as nib
import numpy as np

masked, whole, mask = (nib.load(name) for name in sys.argv[1:])
cells = np.argwhere(whole.get_fdata()[..., 0] > 0)
inside = np.rint(nib.affines.apply_affine(np.linalg.inv(mask.affine) @ whole.affine, cells))
expected = mask.get_fdata()[tuple(inside.astype(int).T)] != 0
kept = masked.get_fdata()[..., 0][tuple(cells.T)] > 0
print(json.dumps({"disagreeing": int((kept != expected).sum())}))
