"""Finds the cycles of chosen bars: in this process, on classic Spark, or over Spark Connect."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import ExitStack
from typing import Any

import numpy as np

from ._atoms import from_atoms
from ._choice import as_remote, on_spark
from ._data import (
    is_path,
    is_spark_frame,
    is_whole,
    transposed,
    with_positions,
    with_radii,
    write_data,
)
from ._options import LocateOptions, as_flags, text
from ._packet import Writer
from ._run import Run


def located(
    run: Run, data: Any, bars: Any, group: object, options: Mapping[str, Any]
) -> tuple[Run, bool]:
    """The run with the cycles of some bars, and whether its ids are whole numbers."""
    if unknown := sorted(options.keys() - LocateOptions.__annotations__.keys()):
        raise TypeError(f"locate() got an unexpected keyword argument {unknown[0]!r}")
    given = {"quiet": True} | {name: value for name, value in options.items() if value is not None}
    data = _rows(run, data, given)
    flags = as_flags(given)
    keys = [] if group is None else group if isinstance(group, tuple | list) else [group]
    numbers = np.atleast_1d(bars if np.isscalar(bars) else list(bars))
    request = Writer().texts(map(text, numbers)).texts(map(text, keys))
    if (frame := as_remote(data, run.session)) is not None:
        from ._remote import lent

        with lent(frame, options) as (bridge, client):
            view = bridge.call(run.view_in(bridge), "locateRemote", client, request.options(flags))
    elif is_path(data) or is_spark_frame(data):
        bridge, view = _on_spark(run, data, flags, request)
    else:
        bridge, view = (
            run.bridge,
            run.ask("locate", write_data(data, flags, request.options(flags))),
        )
    found = Run(bridge, view)
    found.session = run.session
    return found, is_whole(data, given.get("id"))


def _rows(run: Run, data: Any, given: dict[str, Any]) -> Any:
    """Local data with the columns that the analysis added to it."""
    data = with_radii(transposed(from_atoms(data, given), given), given)
    # The run knows its groups, its cells and its column of radii.
    for name in ("group_by", "frame_cells", "radius"):
        given.pop(name, None)
    if is_path(data) or is_spark_frame(data):
        return data
    if run.facts.is_of_distances:
        given.setdefault("format", "distance-matrix")
        return data
    if given.get("id") is True:
        data = with_positions(data, "row", given)
        given["id"] = data.columns[-1]
    for name in dict.fromkeys([run.facts.order_by, "" if "id" in given else run.facts.id_column]):
        if name and name not in map(str, getattr(data, "columns", [])):
            data = with_positions(data, name, given)
    return data


def _on_spark(run: Run, data: Any, flags: Mapping[str, str], request: Writer) -> tuple[Any, Any]:
    from ._spark_input import as_input

    session = data.sparkSession if is_spark_frame(data) else None
    bridge = on_spark(session, "Locating bars in this input", "pass an array or a pandas DataFrame")
    with ExitStack() as files:
        rows = bridge.call(as_input(bridge, data, flags, files), "request")
        return bridge, bridge.call(run.view_in(bridge), "locateIn", rows, request)
