"""Prints a GIFTI file's arrays as nibabel reads them."""

import json
import sys

import nibabel as nib

image = nib.load(sys.argv[1])
points, triangles = image.agg_data(("pointset", "triangle"))
arrays = {array.meta["Name"]: array.data.tolist() for array in image.darrays[2:]}
print(json.dumps({"x_mm": points[:, 0].tolist(), "triangles": len(triangles), **arrays}))
