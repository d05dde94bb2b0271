"""Compares Fluxel's saved averages and covariance with MNE's of the same recording."""

import json
import sys

import mne
import numpy as np

mne.set_log_level("ERROR")
recording, saved = sys.argv[1:3]
low, high, reject = (float(text or 0) or None for text in sys.argv[3:6])
raw = mne.io.read_raw(recording, preload=True)
if low or high:
    raw.filter(low, high)
events, names = mne.events_from_annotations(raw, {"T1": 1, "T2": 2})
limits = {"eeg": reject * 1e-6} if reject else None
epochs = mne.Epochs(raw, events, names, -0.2, 0.5, reject=limits, preload=True)
ours = mne.read_evokeds(saved, proj=False)
theirs = [epochs[evoked.comment].average() for evoked in ours]
errors = [
    np.linalg.norm(a.data - b.data) / np.linalg.norm(b.data)
    for a, b in zip(ours, theirs, strict=True)
]

# Shrinkage keeps the trace.
baselines = epochs.get_data()[:, :, : (epochs.times <= 0).sum()]
level = (baselines - baselines.mean(axis=1, keepdims=True)).var(axis=2, ddof=1).mean(axis=0).sum()
covariance = mne.read_cov(saved.replace("-ave", "-cov"))
found = {
    "trials": [evoked.nave for evoked in ours],
    "expected_trials": [evoked.nave for evoked in theirs],
    "error": max(errors),
    "noise_level_ratio": np.trace(covariance.data) / level,
}
print(json.dumps(found))
