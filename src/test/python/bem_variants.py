"""Writes the sample subject's surfaces and transform again, whole and spoilt."""

import sys
from pathlib import Path

import mne
import nibabel as nib

mne.set_log_level("ERROR")
sample, out = Path(sys.argv[1]), Path(sys.argv[2])
NAMES = ["inner_skull", "outer_skull", "outer_skin"]
inner, outer, skin = (nib.freesurfer.read_geometry(sample / f"{name}.surf") for name in NAMES)
folded = inner[0].copy()
folded[0] = 3 * folded.mean(axis=0) - 2 * folded[0]
folders = {
    "bem": [inner],
    "inward": [(inner[0], inner[1][:, ::-1])],
    "open": [inner, outer, (skin[0], skin[1][1:])],
    "crossing": [(inner[0] + [0, 0, 12], inner[1]), outer, skin],
    "folded": [(folded, inner[1]), outer, skin],
    "swapped": [outer, inner, skin],
}
for folder, surfaces in folders.items():
    (out / folder).mkdir()
    for name, surface in zip(NAMES, surfaces, strict=False):
        nib.freesurfer.write_geometry(out / folder / f"{name}.surf", *surface)

trans = mne.read_trans(sample / "audvis-trans.fif")
mne.write_trans(out / "reverse-trans.fif", mne.transforms.invert_transform(trans))
trans["trans"][0, 3] += 0.05
mne.write_trans(out / "shifted-trans.fif", trans)
print("{}")
