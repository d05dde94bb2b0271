"""Prints a NIfTI image as nibabel sees it: the header, and every cell that is not zero."""

import json
import sys
import zlib
from pathlib import Path

import nibabel as nib
import numpy as np

path = Path(sys.argv[1])
image = nib.Nifti1Image.from_filename(path)
header = image.header
raw = zlib.decompress(path.read_bytes(), wbits=31) if path.suffix == ".gz" else path.read_bytes()
values = np.asarray(image.dataobj).reshape(*image.shape[:3], -1)
cells = np.argwhere(values.any(axis=3))
print(
    json.dumps(
        {
            "bytes": len(raw),
            "problems": nib.Nifti1Header.diagnose_binaryblock(raw[:348]),
            "shape": image.shape,
            "type": str(header.get_data_dtype()),
            "units": header.get_xyzt_units(),
            "intent": header.get_intent()[0],
            "step": float(header["pixdim"][4]),
            "start": float(header["toffset"]),
            "description": header["descrip"].item().decode(),
            "codes": [int(header["qform_code"]), int(header["sform_code"])],
            "qform": header.get_qform().tolist(),
            "sform": header.get_sform().tolist(),
            "positions": nib.affines.apply_affine(image.affine, cells).tolist(),
            "values": values[tuple(cells.T)].tolist(),
        }
    )
)
