"""Lays an image over the sample subject's brain by nibabel's affines alone, and turns the T1."""

import json
import sys
from pathlib import Path

import nibabel as nib
import numpy as np
from nibabel.affines import apply_affine
from scipy.ndimage import binary_fill_holes, distance_transform_edt

image, sample, out = nib.load(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3])
brain = nib.load(sample / "brain.mgz")
tissue = np.asarray(brain.dataobj) > 0

# The inner skull as voxels: points strewn over its triangles, then filled.
vertices, triangles = nib.freesurfer.read_geometry(sample / "inner_skull.surf")
corners = apply_affine(np.linalg.inv(brain.header.get_vox2ras_tkr()), vertices)[triangles]
shares = np.array([(i, j, 24 - i - j) for i in range(25) for j in range(25 - i)]) / 24
shell = np.zeros(brain.shape, bool)
shell[tuple(np.rint(shares @ corners).astype(int).reshape(-1, 3).T)] = True
deep = np.argwhere(tissue & (distance_transform_edt(binary_fill_holes(shell) & ~shell) >= 5))

data = image.get_fdata()
cells = np.rint(apply_affine(np.linalg.inv(image.affine) @ brain.affine, deep)).astype(int)
within = ((cells >= 0) & (cells < data.shape[:3])).all(axis=1)
covered = (data[..., 0][tuple(cells[within].T)] > 0).sum() / len(deep)

peak = apply_affine(image.affine, np.unravel_index(data.argmax(), data.shape)[:3])
world = apply_affine(brain.affine, np.argwhere(tissue))

t1 = nib.load(sample / "T1.mgz")
for name, kind in [("RAS.nii.gz", nib.Nifti1Image), ("PIR.mgz", nib.MGHImage)]:
    wanted = nib.orientations.axcodes2ornt(name[:3])
    turn = nib.orientations.ornt_transform(nib.io_orientation(t1.affine), wanted)
    turned = nib.Nifti1Image(np.asarray(t1.dataobj), t1.affine).as_reoriented(turn)
    nib.save(kind(np.asarray(turned.dataobj), turned.affine), out / name)

found = {
    "covered": covered,
    "peak_mm": peak.tolist(),
    "peak_in_brain": bool(np.linalg.norm(world - peak, axis=1).min() < 2),
    "peak_right_of_middle_mm": peak[0] - world[:, 0].mean(),
    "peak_share_from_back": (peak[1] - world[:, 1].min()) / np.ptp(world[:, 1]),
}
print(json.dumps(found))
