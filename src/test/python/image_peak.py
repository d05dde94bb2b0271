"""Prints where and when nibabel finds a 4-D image's largest value."""

import json
import sys

import nibabel as nib
import numpy as np

image = nib.load(sys.argv[1])
data = image.get_fdata()
*voxel, frame = np.unravel_index(data.argmax(), data.shape)
x, y, z = nib.affines.apply_affine(image.affine, voxel)
seconds = float(image.header["toffset"]) + frame * float(image.header.get_zooms()[3])
found = {"x": x, "y": y, "z": z, "time_ms": 1000 * seconds, "value": data.max()}
print(json.dumps({**found, "frames": data.shape[3]}))
