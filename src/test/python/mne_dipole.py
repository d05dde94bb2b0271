"""Reads a .dip file with MNE, and fits the sample subject's visual dipole with it."""

import json
import sys
from pathlib import Path

import mne

mne.set_log_level("ERROR")
sample = Path(sys.argv[1])
ours = mne.read_dipole(sys.argv[2])
evoked = mne.read_evokeds(sample / "audvis-ave.fif", "Right visual", baseline=(None, 0))
evoked.pick("meg").crop(ours.times[0], ours.times[0])
sphere = mne.make_sphere_model((-0.0042, 0.0164, 0.0518), 0.091)
theirs, _ = mne.fit_dipole(evoked, mne.read_cov(sample / "audvis-cov.fif"), sphere)
fits = {
    name: {"mm": (1e3 * one.pos[0]).tolist(), "gof": one.gof[0]}
    for name, one in [("ours", ours), ("theirs", theirs)]
}
print(json.dumps(fits))
