"""AVERAGE COVARIANCE SECONDS [X,Y,Z]: prints the head and the dipole that MNE fits to a sample."""

import json
import sys

import mne
import numpy as np

mne.set_log_level("error")
average = mne.read_evokeds(sys.argv[1])[0]
covariance = mne.read_cov(sys.argv[2])
# MNE leaves a diagonal big-endian, which its own whitener refuses when there is no projector.
covariance["data"] = covariance["data"].astype(float)
time = float(sys.argv[3])

if len(sys.argv) > 4:
    radius, centre = 0.09, np.array(sys.argv[4].split(","), dtype=float)
else:
    radius, centre, _ = mne.bem.fit_sphere_to_headshape(average.info)
head = mne.make_sphere_model(centre, radius)
dipole, _ = mne.fit_dipole(average.crop(time, time), covariance, head)
found = {
    "head_mm": [*(1e3 * centre).tolist(), 1e3 * float(radius)],
    "position_mm": (1e3 * dipole.pos[0]).tolist(),
    "moment_nam": (1e9 * dipole.amplitude[0] * dipole.ori[0]).tolist(),
}
print(json.dumps(found))
