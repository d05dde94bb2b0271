"""Prints an electrode file's positions in the head frame, in metres, as MNE reads them."""

import json
import sys

import mne

path = sys.argv[1]
montage = mne.channels.read_custom_montage(path, None if path.endswith(("sfp", "elc")) else 0.09)
if not path.endswith("locs"):
    montage = mne.channels.transform_to_head(montage)
scale = 0.01 if path.endswith("sfp") else 1
places = montage.get_positions()["ch_pos"]
print(json.dumps({name: (scale * place).tolist() for name, place in places.items()}))
