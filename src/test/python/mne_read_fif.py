"""Prints what MNE reads from each FIF file. Arrays are rows of big-endian doubles in base64."""

import base64
import json
import sys
from typing import Any

import mne
import numpy as np
from mne.io.constants import FIFF
from mne.rank import _get_rank_sss

KINDS = {FIFF.FIFFV_MEG_CH: "MEG", FIFF.FIFFV_REF_MEG_CH: "MEG_REF", FIFF.FIFFV_EEG_CH: "EEG"}
UNITS = {FIFF.FIFF_UNIT_T: "TESLA", FIFF.FIFF_UNIT_T_M: "TESLA_PER_METRE", FIFF.FIFF_UNIT_V: "VOLT"}
POINTS = {
    FIFF.FIFFV_POINT_CARDINAL: "FIDUCIAL",
    FIFF.FIFFV_POINT_HPI: "HEAD_COIL",
    FIFF.FIFFV_POINT_EEG: "ELECTRODE",
    FIFF.FIFFV_POINT_EXTRA: "HEAD_SHAPE",
}


def rows(array: np.typing.ArrayLike) -> list[str]:
    return [base64.b64encode(row.tobytes()).decode() for row in np.atleast_2d(array).astype(">f8")]


def projectors(items: list[mne.Projection]) -> list[dict[str, Any]]:
    return [
        {
            "name": p["desc"],
            "active": p["active"],
            "channels": p["data"]["col_names"],
            "rows": rows(p["data"]["data"]),
        }
        for p in items
    ]


def setup(info: mne.Info) -> dict[str, Any]:
    motion = info["dev_head_t"]
    has_sss = any(
        "in_order" in entry["max_info"].get("sss_info", {}) for entry in info["proc_history"]
    )
    return {
        "channels": [
            {
                "name": channel["ch_name"],
                "kind": KINDS.get(channel["kind"], "OTHER"),
                "unit": UNITS.get(channel["unit"], "NONE"),
                "bad": channel["ch_name"] in info["bads"],
                "coil": int(channel["coil_type"]),
                "location": rows(channel["loc"]),
            }
            for channel in info["chs"]
        ],
        "rate": info["sfreq"],
        "device_to_head": None
        if motion is None
        else rows(motion["trans"][:3].T[[3, 0, 1, 2]].ravel()),
        "points": [
            {"kind": POINTS[p["kind"]], "number": int(p["ident"]), "at": rows(p["r"])}
            for p in info["dig"] or []
        ],
        "projectors": projectors(info["projs"]),
        "compensations": [
            {
                "grade": c["kind"],
                "channels": c["data"]["row_names"],
                "references": c["data"]["col_names"],
                "rows": rows(c["data"]["data"]),
            }
            for c in info["comps"]
        ],
        "sss_rank": int(_get_rank_sss(info)) if has_sss else None,
    }


def describe(path: str) -> dict[str, Any]:
    ending = path.removesuffix(".gz")[-7:]
    if ending == "cov.fif":
        cov = mne.read_cov(path)
        return {
            "channels": cov.ch_names,
            "rows": rows(np.diag(cov.data) if cov["diag"] else cov.data),
            "bads": cov["bads"],
            "projectors": projectors(cov["projs"]),
            "degrees_of_freedom": cov["nfree"],
        }
    averages = []
    if ending == "ave.fif":
        averages = [
            evoked for evoked in mne.read_evokeds(path, proj=False) if evoked.kind == "average"
        ]
        first = averages[0]
    else:
        first = (
            mne.read_epochs(path, proj=False) if ending == "epo.fif" else mne.io.read_raw_fif(path)
        )
    return {
        **setup(first.info),
        "samples": len(first.times),
        "averages": [
            {"name": a.comment, "trials": a.nave, "start": float(a.times[0]), "rows": rows(a.data)}
            for a in averages
        ],
    }


mne.set_log_level("error")
print(json.dumps([describe(path) for path in sys.argv[1:]]))
