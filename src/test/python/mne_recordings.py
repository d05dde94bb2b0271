"""Writes continuous and epoched FIF and EEGLAB files of the demo's response in noise."""

import sys
from pathlib import Path

import hdf5storage
import mne
import numpy as np
from scipy.io import savemat

mne.set_log_level("ERROR")
out = Path(sys.argv[1])
evoked = mne.read_evokeds("test-data/demo-ave.fif", 0, proj=False)
spread = np.sqrt(mne.read_cov("test-data/demo-cov.fif").as_diag().data)
trials, length = 12, len(evoked.times)
noise = np.random.default_rng(0).standard_normal((len(spread), trials * length))
raw = mne.io.RawArray(
    np.tile(evoked.data, trials) + 0.3 * spread[:, None] * noise, evoked.info, 777
)
onsets = (np.arange(trials) * length + 50) / 500
raw.set_annotations(mne.Annotations(onsets, 0, ["tone/left", "tone/right"] * (trials // 2)))
raw.save(out / "split-raw.fif", split_size="2.5MB", buffer_size_sec=0.3)
raw.copy().set_meas_date(1e9).save(out / "dated-raw.fif.gz", fmt="double")
epochs = mne.Epochs(raw, tmin=-0.1, tmax=0.2, baseline=None, proj=False)
epochs.save(out / "split-epo.fif", split_size="2MB")
cleaned = raw.copy().pick("meg").del_proj()
mne.preprocessing.maxwell_filter(cleaned, origin=(0, 0, 0.04)).save(out / "sss-raw.fif")


def structs(**columns):
    array = np.empty((1, len(next(iter(columns.values())))), [(name, object) for name in columns])
    for name, values in columns.items():
        array[name][0] = values
    return array


eeg = raw.copy().pick("eeg")
x, y, z = 1000 * np.array([channel["loc"][:3] for channel in eeg.info["chs"]]).T
samples = np.float32(1e6 * eeg.get_data())
dataset = {
    "nbchan": 64.0,
    "trials": 1.0,
    "pnts": float(eeg.n_times),
    "srate": 500.0,
    "xmin": 0.0,
    "data": samples,
    "chanlocs": structs(labels=eeg.ch_names, X=y, Y=-x, Z=z),
    "event": structs(type=["tone"] * trials, latency=500 * onsets + 1),
}
savemat(out / "fields.set", dataset, appendmat=False, do_compression=True)
hdf5storage.savemat(str(out / "hdf.set"), {"EEG": dataset}, False, store_python_metadata=False)
savemat(out / "renamed.set", {"EEG": {**dataset, "data": "old.fdt"}}, appendmat=False)
samples.T.tofile(out / "renamed.fdt")
print("{}")
