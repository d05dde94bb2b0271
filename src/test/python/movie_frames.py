"""Splits an animated PNG into FOLDER/0.png, 1.png and so on, with Pillow."""

import json
import sys
from pathlib import Path

from PIL import Image, ImageSequence

with Image.open(sys.argv[1]) as movie:
    frames = [frame.copy() for frame in ImageSequence.Iterator(movie)]
for index, frame in enumerate(frames):
    frame.save(Path(sys.argv[2]) / f"{index}.png")
print(json.dumps({"frames": len(frames)}))
