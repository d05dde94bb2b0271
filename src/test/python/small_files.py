"""Writes the smallest files of the formats that only Python's libraries can write."""

import sys
from pathlib import Path

import mne
import nibabel as nib
import numpy as np
from scipy.io import savemat

mne.set_log_level("ERROR")
out = Path(sys.argv[1])
info = mne.create_info(["C3", "C4", "STI 014"], 10, ["eeg", "eeg", "stim"])
raw = mne.io.RawArray(np.arange(90.0).reshape(3, 30), info)
raw.set_annotations(mne.Annotations([1, 2], 0, "tone")).save(out / "x-raw.fif")
mne.Epochs(raw, tmin=-0.2, tmax=0.2).save(out / "x-epo.fif")
mne.Epochs(raw, tmin=-0.2, tmax=0.2).average().save(out / "x-ave.fif")
dataset = {"nbchan": 3, "trials": 1, "pnts": 30, "srate": 10, "xmin": 0, "data": raw.get_data()}
savemat(out / "x.set", {**dataset, "event": {"type": "tone", "latency": 4}}, appendmat=False)
values = np.arange(8, dtype=np.float32).reshape(2, 2, 2)
nib.save(nib.Nifti1Image(values, np.eye(4)), out / "first.nii")
nib.save(nib.Nifti2Image(values, np.eye(4)), out / "second.nii")
nib.save(nib.MGHImage(values, np.eye(4)), out / "x.mgh")
nib.freesurfer.write_geometry(out / "inner_skull.surf", np.eye(3), np.array([[0, 1, 2]]), "x")
print("{}")
