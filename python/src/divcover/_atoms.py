"""ASE's Atoms as rows, told by their methods, so that ASE is never imported."""

from __future__ import annotations

from collections.abc import Iterator, Sized
from typing import Any

import numpy as np

from ._options import text


def from_atoms(data: Any, options: dict[str, Any]) -> Any:
    """Atoms, or several as frames, as a DataFrame; the options gain its columns and its cells.

    Any other data is returned as it is.
    """
    if isinstance(data, Iterator):
        data = list(data)
    several = not _is_atoms(data)
    if several and not (_may_hold_atoms(data) and len(data) > 0 and _is_atoms(data[0])):
        return data
    import pandas as pd

    frames = list(data) if several else [data]
    if not all(map(_is_atoms, frames)):
        raise ValueError("Only some of the frames are Atoms. Pass a list of nothing else.")
    counts = [len(frame) for frame in frames]
    rows = pd.DataFrame(
        np.concatenate([frame.get_positions() for frame in frames]), columns=["x", "y", "z"]
    )
    rows["element"] = [symbol for frame in frames for symbol in frame.get_chemical_symbols()]
    rows["atom"] = np.concatenate([np.arange(count) for count in counts])
    options.setdefault("columns", ["x", "y", "z"])
    if several:
        rows["frame"] = np.repeat(np.arange(len(frames)), counts)
        options["group_by"] = ["frame", *np.atleast_1d(options.get("group_by", []))]
        if np.shape(options.get("radius", "")) == (counts[0],) and len(set(counts)) == 1:
            options["radius"] = np.tile(options["radius"], len(frames))
    if options.get("id") is True:
        options["id"] = "atom"
    width = {"x,y,z": 3, "x,y": 2}.get(text(options["columns"]))
    if width and any(np.any(frame.get_pbc()) for frame in frames):
        options["frame_cells"] = ";".join(_cell(frame, width) for frame in frames)
    return rows


def _is_atoms(data: Any) -> bool:
    return hasattr(type(data), "get_positions") and hasattr(type(data), "get_chemical_symbols")


def _may_hold_atoms(data: Any) -> bool:
    """Whether it is a list, or one of ASE's trajectories."""
    is_ase = type(data).__module__.startswith("ase.") and isinstance(data, Sized)
    return isinstance(data, list | tuple) or is_ase


def _cell(frame: Any, width: int) -> str:
    """Its vectors, with zeros where it is not periodic; empty if it is so nowhere."""
    vectors = np.where(np.reshape(frame.get_pbc(), (3, 1)), np.asarray(frame.get_cell()), 0.0)
    return text(vectors[:width, :width]) if vectors[:width, :width].any() else ""
