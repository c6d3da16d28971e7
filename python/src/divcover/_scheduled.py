"""Scheduled batches: sketches that merge, and the monitor."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from ._api import bridge_for
from ._bridge import warn
from ._choice import as_remote, for_path, needs_hadoop
from ._data import is_path, is_small, is_spark_frame, transposed, write_data
from ._options import as_flags
from ._packet import Reader, Writer

if TYPE_CHECKING:
    from pyspark.sql import SparkSession
    from typing_extensions import Unpack

    from ._data import Points
    from ._options import MonitorOptions, SketchOptions

_JAVA = "io.divcover.python.PythonSketches"

# The flags that are not about reading the input.
_OF_SKETCH = ("metric", "project")
_OF_MONITOR = (*_OF_SKETCH, "baseline", "accept", "significance")


class Verdict(NamedTuple):
    """A row of a monitor's history: one period, or one group in it.

    `verdict` is "first", "steady" or "drift". For a drift, `change` says what changed and where,
    and `place` has all the coordinates of that place.
    """

    keys: tuple[str | None, ...]
    period: str
    points: int
    shape: str
    distance: float
    threshold: float
    verdict: str
    change: str
    place: tuple[float, ...]


@dataclass(frozen=True, repr=False)
class Check:
    """What a monitor found in one period. `pd.DataFrame(check.history)` is a table of them all."""

    period: str
    summary: str
    history: list[Verdict]
    notices: list[str]

    @property
    def verdicts(self) -> list[Verdict]:
        """The verdict on the period, or on each of its groups."""
        return [row for row in self.history if row.period == self.period]

    @property
    def drifted(self) -> bool:
        """Whether the period drifted, or any of its groups."""
        return any(row.verdict == "drift" for row in self.verdicts)

    def __repr__(self) -> str:
        return self.summary.rstrip()


def sketch(
    data: Points | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    overwrite: bool = False,
    spark: SparkSession | None = None,
    **options: Unpack[SketchOptions],
) -> int:
    """Reads the points once, stores what the analyses need, and returns the number of points.

    Given a path to sketches, it merges them. `barcode`, `alpha`, `rips` and `monitor` take such a
    path too. The options are the flags of `divcover sketch`.
    """
    out = os.fspath(out)
    with _opened(data, out, spark, options, _OF_SKETCH) as (bridge, rows, request):
        request.text(bridge.path(out)).whole(bool(overwrite))
        request.texts([bridge.path(os.fspath(data))] if isinstance(data, str | os.PathLike) else [])
        reply = bridge.call(_JAVA, "sketch", rows, bridge.paths(), request)
    warn(reply.texts())
    return int(reply.wholes()[0])


def monitor(
    data: Points | os.PathLike[str],
    state: str | os.PathLike[str],
    period: object,
    *,
    spark: SparkSession | None = None,
    **options: Unpack[MonitorOptions],
) -> Check:
    """Adds the points to the monitor in the folder `state`, and compares them with its baseline.

    `period` is their label, such as a date. The options are the flags of `divcover monitor`:
    `baseline=14, accept=True`. A period that is too small to judge raises ValueError.
    """
    state, label = os.fspath(state), "" if period is None else str(period)
    with _opened(data, state, spark, options, _OF_MONITOR) as (bridge, rows, request):
        request.text(bridge.path(state)).text(label)
        reply = bridge.call(_JAVA, "monitor", rows, bridge.paths(), request)
    notices, (summary,) = reply.texts(), reply.texts()
    warn(notices)
    return Check(label, summary, list(_verdicts(reply)), notices)


@contextmanager
def _opened(
    data: Any,
    target: str,
    spark: SparkSession | None,
    options: Mapping[str, Any],
    own: tuple[str, ...],
) -> Iterator[tuple[Any, Any, Writer]]:
    """A JVM that reaches a target, the data as its input, and a request with the other flags."""
    given = {"quiet": True} | {name: value for name, value in options.items() if value is not None}
    data = transposed(data, given)
    flags = as_flags(given)
    is_local = not (is_spark_frame(data) or is_path(data))
    request = Writer().options({flag: flags.pop(flag) for flag in own if flag in flags})
    reading = Writer().options(flags)
    bridge: Any
    if (frame := as_remote(data, spark)) is not None:
        from ._remote import lent

        # This refuses a target that only classic Spark reaches.
        for_path(target, frame.sparkSession)
        with lent(frame, options) as (bridge, client):
            yield (
                bridge,
                bridge.call("io.divcover.python.PythonFrame", "input", client, reading),
                request,
            )
        return
    if needs_hadoop(target) and not is_spark_frame(data):
        bridge = for_path(target, spark)
    else:
        bridge = bridge_for(data, as_flags(given), spark)
    with ExitStack() as files:
        if is_local and (bridge.jobs is None or is_small(data, flags)):
            rows = bridge.call(_JAVA, "table", write_data(data, flags, reading))
        elif bridge.jobs is None:
            reading.text(bridge.path(os.fspath(data)))
            rows = bridge.call(_JAVA, "stored", bridge.paths(), reading)
        else:
            from ._spark_input import as_input

            rows = bridge.call(as_input(bridge, data, flags, files), "request")
        yield bridge, rows, request


def _verdicts(reply: Reader) -> Iterator[Verdict]:
    while reply.has_more():
        keys = tuple(reply.texts_or_none())
        period, shape, verdict, change = reply.texts()
        points = int(reply.wholes()[0])
        distance, threshold = reply.numbers().tolist()
        place = tuple(reply.numbers().tolist())
        yield Verdict(keys, period, points, shape, distance, threshold, verdict, change, place)
