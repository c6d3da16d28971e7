"""The analyses. Each is one call of the Java API, which checks every option and all input."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from ._atoms import from_atoms
from ._bridge import LimitError, warn
from ._choice import as_remote, for_input, for_local_data, for_path, on_spark
from ._connect import is_connect
from ._data import (
    as_edges,
    is_path,
    is_small,
    is_spark_frame,
    is_sparse,
    is_whole,
    transposed,
    with_positions,
    with_radii,
    write_data,
)
from ._options import as_flags
from ._packet import Writer
from ._result import Result
from ._run import Run

if TYPE_CHECKING:
    from pyspark.sql import SparkSession
    from typing_extensions import Unpack

    from ._data import Points
    from ._options import AlphaOptions, BarcodeOptions, CechOptions, NerveOptions, RipsOptions

__all__ = ["LimitError", "Result", "alpha", "barcode", "cech", "load", "nerve", "rips"]


def barcode(
    data: Points | os.PathLike[str],
    *,
    spark: SparkSession | None = None,
    **options: Unpack[BarcodeOptions],
) -> Result:
    """The shape of a cloud, with the method and its settings picked for you.

    Like `nerve`, with the flags of `divcover barcode`: `densest="auto", error=0.1`.
    """
    return _run("barcode", data, spark, options)


def nerve(
    data: Points | os.PathLike[str],
    *,
    spark: SparkSession | None = None,
    **options: Unpack[NerveOptions],
) -> Result:
    """The barcode of the divisive cover's filtered nerve.

    `data` is a PySpark or pandas DataFrame, an array with a row per point, ASE's Atoms or a list of
    them, or a path to rows or to sketches. The options are the flags of `divcover nerve`, with _
    for -: `max_dim=2, cells=512, columns=["x", "y"]`. Bad input raises ValueError, and a passed
    limit LimitError.
    """
    return _run("nerve", data, spark, options)


def rips(
    data: Points | os.PathLike[str],
    *,
    spark: SparkSession | None = None,
    **options: Unpack[RipsOptions],
) -> Result:
    """The Vietoris-Rips barcode of all the points, within a measured error.

    Like `nerve`, with the flags of `divcover rips`: `max_dim=2, landmarks=500`.
    """
    return _run("rips", data, spark, options)


def alpha(
    data: Points | os.PathLike[str],
    *,
    spark: SparkSession | None = None,
    **options: Unpack[AlphaOptions],
) -> Result:
    """The Čech barcode of points in the plane or in space, in fine detail and from one read.

    Like `nerve`, with the flags of `divcover alpha`: `landmarks=1_000_000`, or
    `exact=True` for every point. `radius` is a column or an array, `radii` a dict by element, and
    `cell` a matrix with a periodic vector in each row.
    """
    return _run("alpha", data, spark, options)


def cech(
    data: Points | os.PathLike[str],
    *,
    spark: SparkSession | None = None,
    **options: Unpack[CechOptions],
) -> Result:
    """The barcode of a small cloud's Čech cover. Like `nerve`, with `divcover cech`'s flags."""
    return _run("cech", data, spark, options)


def load(path: str | os.PathLike[str], *, spark: SparkSession | None = None) -> Result:
    """A run's folder, written by `Result.save` or by the command line."""
    path = os.fspath(path)
    return Result(Run.load(for_path(path, spark), path))


def _run(command: str, data: Any, spark: SparkSession | None, options: Mapping[str, Any]) -> Result:
    given = {"quiet": True} | {name: value for name, value in options.items() if value is not None}
    data = _numbered(with_radii(transposed(from_atoms(data, given), given), given), given)
    if is_sparse(data):
        data, given["format"] = as_edges(data, given.get("format")), "edge-list"
    flags = as_flags(given)
    if (frame := as_remote(data, spark)) is not None:
        data, run = frame, _remotely(command, frame, flags, options)
    else:
        run = _through(bridge_for(data, flags, spark), command, data, flags)
        run.session = spark if is_connect(spark) else None
    result = Result(run, whole_ids=is_whole(data, given.get("id")))
    warn(result.notices, stacklevel=3)
    if "group-by" in flags and result.failed_groups:
        warn(["Some groups have no barcode. See failed_groups."], stacklevel=3)
    return result


def _remotely(
    command: str, frame: Any, flags: Mapping[str, str], options: Mapping[str, Any]
) -> Run:
    """Analyses a DataFrame of Spark Connect."""
    from ._remote import lent

    with lent(frame, options) as (bridge, client):
        view = bridge.call(
            bridge.core, "analyseRemote", client, Writer().text(command).options(flags)
        )
    run = Run(for_local_data(frame.sparkSession), view)
    run.session = frame.sparkSession
    return run


def _through(bridge: Any, command: str, data: Any, flags: Mapping[str, str]) -> Run:
    """Analyses any other input."""
    request = Writer().text(command).options(flags)
    is_local = not (is_spark_frame(data) or is_path(data))
    if is_local and (bridge.jobs is None or is_small(data, flags)):
        return Run(bridge, bridge.call(bridge.core, "analyse", write_data(data, flags, request)))
    if bridge.jobs is None:
        request.text(bridge.path(os.fspath(data)))
        return Run(bridge, bridge.call(bridge.core, "analyseSketches", bridge.paths(), request))
    return _in_jobs(bridge, command, data, flags)


def bridge_for(data: Any, flags: Mapping[str, str], spark: SparkSession | None) -> Any:
    """The JVM that reads some data. This process is given a path only if that leads to sketches."""
    if is_spark_frame(data):
        return on_spark(data.sparkSession, "A Spark DataFrame", "pass a small one's toPandas()")
    if is_path(data):
        return for_input(os.fspath(data), spark)
    if flags.get("metric", "").startswith("class:"):
        return on_spark(spark, "A metric's class", "pass its distances as a matrix")
    return for_local_data(spark)


def _in_jobs(bridge: Any, command: str, data: Any, flags: Mapping[str, str]) -> Run:
    """Analyses an input that Spark reads."""
    from ._spark_input import as_input

    request = Writer().text(command).options(flags)
    settings = bridge.call(bridge.core, "settings", request)
    reading = bridge.call(bridge.core, "inputFlags", request).texts()
    with ExitStack() as files:
        rows = as_input(bridge, data, {flag: flags[flag] for flag in reading}, files)
        java = bridge.call(rows, "run", settings)
    return Run(bridge, bridge.new("python.PythonRun", java.open()), java=java)


def _numbered(data: Any, options: dict[str, Any]) -> Any:
    """The data with its rows' positions, if they are to serve as ids or as times."""
    local = not (is_spark_frame(data) or is_sparse(data) or is_path(data))
    wanted = ["id"] if options.get("id") is True else []
    if wanted and not local:
        raise ValueError(
            "Only an array or a pandas DataFrame has row positions. Name a column as id."
        )
    if local and "delay" in options and "order_by" not in options:
        wanted.append("order_by")
    if wanted:
        data = with_positions(data, "row", options)
        options.update(dict.fromkeys(wanted, data.columns[-1]))
    return data
