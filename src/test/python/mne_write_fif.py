"""Has MNE write FIF files with features that the real ones lack, and prints their paths."""

import json
import sys
from pathlib import Path

import mne
import numpy as np

mne.set_log_level("error")
out = Path(sys.argv[1])
random = np.random.default_rng(1)

names = [
    "a very long channel name 1",
    "a very long channel name 2",
    "C3:C4",
    "Fp1",
    "zero",
    "unplaced",
    "trigger",
]
info = mne.create_info(names, 250.0, ["eeg"] * 6 + ["stim"])
for index, channel in enumerate(info["chs"]):
    channel["cal"] = 0.5**index
    channel["range"] = 3.0
    if index < 5:
        channel["loc"][:3] = random.normal(0, 0.05, 3) * (index < 4)
info["bads"] = [names[1], names[2]]
info["dev_head_t"] = mne.Transform("meg", "head", mne.transforms.rotation(0.1, 0.2, 0.3))
components = np.ones(95, dtype=int)
components[[3, 50, 79, 90]] = 0
with info._unlock():
    sss = {"sss_info": {"in_order": 8, "out_order": 3, "components": components}}
    info["proc_history"] = [{"max_info": {**sss, "max_st": {}, "sss_ctc": {}, "sss_cal": {}}}]

raw = mne.io.RawArray(random.normal(0, 1e-5, (7, 30_000)), info, first_samp=77)
raw.set_eeg_reference(projection=True)
raw.save(out / "split-raw.fif", split_size=2**20 + 300_000)
assert (out / "split-raw-2.fif").exists()

epochs = mne.make_fixed_length_epochs(raw, 0.2, preload=True, proj=False)[:9]
epochs.save(out / "trials-epo.fif")
average = epochs.average(picks="all").shift_time(-0.0513)
average.comment = "Ton: höher"
error = epochs.standard_error(picks="all")
mne.write_evokeds(out / "mixed-ave.fif.gz", [error, average])

covariance = mne.compute_raw_covariance(raw, picks=names[:6])
covariance.save(out / "full-cov.fif.gz")
covariance.as_diag().save(out / "diagonal-cov.fif")

written = [
    "split-raw.fif",
    "trials-epo.fif",
    "mixed-ave.fif.gz",
    "full-cov.fif.gz",
    "diagonal-cov.fif",
]
print(json.dumps([str(out / name) for name in written]))
