"""Compares exported tables with MNE's reading of their recordings, and counts MNE's events."""

import json
import sys
from collections import Counter
from pathlib import Path

import mne
import numpy as np


def read(recording):
    if recording.endswith("-ave.fif"):
        evoked = mne.read_evokeds(recording, 0, proj=False)
        return evoked, evoked.times, evoked.data, Counter()
    if "epo" in recording.rsplit("/", 1)[-1]:
        fif = recording.endswith(".fif")
        epochs = mne.read_epochs(recording, False) if fif else mne.read_epochs_eeglab(recording)
        names = {code: name for name, code in epochs.event_id.items()}
        events = Counter(names[code] for code in epochs.events[:, 2])
        return epochs, np.tile(epochs.times, len(epochs)), np.hstack(epochs.get_data()), events
    raw = mne.io.read_raw(recording, preload=True)
    events = Counter(raw.annotations.description)
    if "stim" in raw:
        events.update(str(code) for code in mne.find_events(raw, shortest_event=1)[:, 2])
    return raw, raw.times, raw.get_data(), events


def compare(recording, table):
    source, times, data, events = read(recording)
    with Path(table).open(encoding="utf-8") as lines:
        assert next(lines).rstrip("\n").split("\t") == ["time_s", *source.ch_names], recording
    ours = np.loadtxt(table, skiprows=1, delimiter="\t").T
    theirs = np.vstack([times, data])
    assert ours.shape == theirs.shape, recording
    sizes = np.maximum(np.ptp(theirs, axis=1), 1e-2 * np.abs(theirs).max(axis=1)) + 1e-300
    return {"error": (np.abs(ours - theirs).max(axis=1) / sizes).max(), "events": events}


mne.set_log_level("ERROR")
print(json.dumps([compare(*pair) for pair in zip(sys.argv[1::2], sys.argv[2::2], strict=True)]))
