"""Prints the path of MNE's coil definitions, and each type's accurate points as MNE reads them."""

import json
from pathlib import Path

import mne
import numpy as np
from mne.forward import _read_coil_defs

types = {
    int(coil["coil_type"]): np.column_stack([coil["w"], coil["rmag"], coil["cosmag"]]).tolist()
    for coil in _read_coil_defs(verbose="error")
    if coil["accuracy"] == 2
}
print(json.dumps({"file": str(Path(mne.__file__).parent / "data/coil_def.dat"), "types": types}))
