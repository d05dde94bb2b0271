"""MNE's side of the exchange of forward solutions. Usage: TASK SAMPLE_FOLDER WORK_FOLDER."""

import json
import sys
from pathlib import Path

import mne
import nibabel
import numpy as np
from numpy.typing import NDArray

TASK, SAMPLE, WORK = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
CENTRE = (-0.0042, 0.0164, 0.0518)
mne.set_log_level("ERROR")
EVOKED = mne.read_evokeds(SAMPLE / "audvis-ave.fif", "Right visual", baseline=(None, 0))
EVOKED.crop(0.0832, 0.0832)


def dspm(forward: mne.Forward, types: list[str], orientation: str | None) -> mne.VolSourceEstimate:
    evoked = EVOKED.copy().pick(types)
    noise = mne.read_cov(SAMPLE / "audvis-cov.fif")
    inverse = mne.minimum_norm.make_inverse_operator(
        evoked.info, forward, noise, loose=1.0, depth=None
    )
    return mne.minimum_norm.apply_inverse(evoked, inverse, 1 / 9, "dSPM", pick_ori=orientation)


def error(ours: NDArray[np.float64], theirs: NDArray[np.float64]) -> float:
    assert ours.shape == theirs.shape
    return float(np.linalg.norm(ours - theirs) / np.linalg.norm(theirs))


def load(name: str) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    image = nibabel.Nifti1Image.from_filename(WORK / name)
    return image.get_fdata(), np.asarray(image.affine)


def use_ours() -> dict[str, float]:
    """Inverts the solution that Fluxel wrote, after saving it again as MNE's users may."""
    mne.write_forward_solution(
        WORK / "again-fwd.fif", mne.read_forward_solution(WORK / "a-fwd.fif")
    )
    forward = mne.read_forward_solution(WORK / "again-fwd.fif")
    found: dict[str, float] = {"channels": forward["nchan"]}
    for name, types in (("meg", ["meg"]), ("both", ["meg", "eeg"])):
        volume = dspm(forward, types, None).as_volume(forward["src"])
        values, affine = load(f"{name}/estimate.nii")
        found[name] = error(values, volume.get_fdata())
        found["affine"] = error(affine, volume.affine)
    return found


def write_theirs() -> dict[str, float]:
    """Solutions on an MRI's lattice, and some that Fluxel must refuse."""
    trans = SAMPLE / "audvis-trans.fif"
    sphere = mne.make_sphere_model(CENTRE, 0.091)
    centre = mne.transforms.apply_trans(mne.read_trans(trans), CENTRE)
    volume = mne.setup_volume_source_space(pos=15.0, sphere=(*centre, 0.07), mindist=0)
    points = np.random.default_rng(1).permutation(volume[0]["rr"][volume[0]["vertno"]])

    def discrete(places: NDArray[np.float64]) -> mne.SourceSpaces:
        normals = np.tile([0.0, 0.0, 1.0], (len(places), 1))
        return mne.setup_volume_source_space(pos={"rr": places, "nn": normals})

    def save(name: str, forward: mne.Forward) -> None:
        mne.write_forward_solution(WORK / f"{name}-fwd.fif", forward)

    surfaces = mne.read_bem_surfaces(SAMPLE / "sample-1280-1280-1280-bem.fif")
    bem = mne.make_bem_solution(surfaces[-1:])
    save("bem", mne.make_forward_solution(EVOKED.info, trans, volume, bem, eeg=False, mindist=5))
    save("volume", mne.make_forward_solution(EVOKED.info, trans, volume, sphere))
    save("discrete", mne.make_forward_solution(EVOKED.info, trans, discrete(points), sphere))
    few = mne.make_forward_solution(EVOKED.info, trans, discrete(points[:40] + 0.0013), sphere)
    save("shifted", few)
    few = mne.make_forward_solution(EVOKED.info, trans, discrete(points[:40]), sphere)
    fixed = mne.convert_forward_solution(few, force_fixed=True, use_cps=False)
    fixed["_orig_source_ori"], fixed["_orig_sol"] = fixed["source_ori"], fixed["sol"]["data"]
    save("fixed", fixed)
    few["src"][0]["type"] = "surf"
    save("surface", few)
    return {}


def compare_theirs() -> dict[str, float]:
    """Fluxel's images, looked up through their affine at each source's place in the MRI."""
    found: dict[str, float] = {}
    for name in ("bem", "volume", "discrete"):
        forward = mne.read_forward_solution(WORK / f"{name}-fwd.fif")
        to_mri = np.linalg.inv(forward["mri_head_t"]["trans"])
        places = 1000 * mne.transforms.apply_trans(to_mri, forward["source_rr"])
        types = ["meg"] if name == "bem" else ["meg", "eeg"]
        vectors = dspm(forward, types, "vector").data[:, :, 0] @ to_mri[:3, :3].T
        values, affine = load(f"{name}/estimate.nii")
        indices = mne.transforms.apply_trans(np.linalg.inv(affine), places)
        assert np.abs(indices - indices.round()).max() < 1e-4
        assert np.count_nonzero(values) == len(places)
        cells = tuple(indices.round().astype(int).T)
        found[name] = error(values[cells][:, 0], np.linalg.norm(vectors, axis=1))
        found[f"{name} vectors"] = error(load(f"{name}/vectors.nii")[0][cells][:, 0], vectors)
    return found


TASKS = {"use_ours": use_ours, "write_theirs": write_theirs, "compare_theirs": compare_theirs}
print(json.dumps(TASKS[TASK]()))
