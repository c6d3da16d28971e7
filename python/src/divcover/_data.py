"""The kinds of input. pandas and PySpark are imported only for data that needs them."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._connect import is_connect
from ._packet import Writer

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import DataFrame

    Points: TypeAlias = DataFrame | pd.DataFrame | ArrayLike

MATRIX_FORMATS = ("distance-matrix", "condensed-matrix")

# Up to so many numbers, starting a Spark job takes longer than the work that it would share out.
_SMALL = 100_000


def is_spark_frame(data: object) -> TypeGuard[DataFrame]:
    """Also true under Spark Connect, whose DataFrame is a class apart in PySpark 3.5."""
    return isinstance(data, getattr(sys.modules.get("pyspark.sql"), "DataFrame", ())) or is_connect(
        data
    )


def is_pandas(data: object) -> TypeGuard[pd.DataFrame]:
    """Whether it is a pandas DataFrame."""
    return isinstance(data, getattr(sys.modules.get("pandas"), "DataFrame", ()))


def is_path(data: object) -> bool:
    """Whether it names an input, as the command line takes one."""
    return isinstance(data, str | os.PathLike)


def is_sparse(data: object) -> bool:
    """Whether it is one of SciPy's sparse matrices or arrays, without importing SciPy."""
    return type(data).__module__.startswith("scipy.sparse")


def as_edges(matrix: Any, form: object) -> pd.DataFrame:
    """A sparse matrix's stored entries, zeros too. As in a dense one, rows count from 1."""
    import pandas as pd

    if form not in ("distance-matrix", "edge-list") or matrix.shape != (matrix.shape[0],) * 2:
        raise ValueError(
            'A sparse matrix must be a square one of distances, with format="distance-matrix".'
            " For points, pass matrix.toarray()."
        )
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    joined = entries.data != np.inf
    nodes = np.arange(matrix.shape[0])
    return pd.DataFrame(
        {
            "from": np.concatenate([nodes, entries.row[joined]]) + 1,
            "to": np.concatenate([nodes, entries.col[joined]]) + 1,
            "distance": np.concatenate([np.zeros(len(nodes)), entries.data[joined]]),
        }
    )


def is_small(data: Any, flags: Mapping[str, str]) -> bool:
    """Whether local data is best analysed on Spark's driver, without a job."""
    if not is_pandas(data) or flags.get("format") in MATRIX_FORMATS:
        values = as_array(data).size
    elif data.size > _SMALL:
        return False
    else:
        from ._tables import as_table, count_values, is_plain

        table = as_table(data)
        values = count_values(table) if is_plain(table) else _SMALL + 1
    # Each reading of a series is in so many points.
    delay = flags.get("delay", "")
    return values * (int(delay) if delay.isdecimal() else 1) <= _SMALL


def write_data(data: Any, flags: Mapping[str, str], packet: Writer) -> Writer:
    """Adds an array or a pandas DataFrame to a packet, as Java's TablePackets reads it."""
    if is_pandas(data) and flags.get("format") not in MATRIX_FORMATS:
        from ._tables import as_table, write_table

        return write_table(as_table(data), packet)
    array = as_array(data)
    width = 1 if array.ndim == 1 else array.shape[1]
    if not width:
        raise ValueError("The array has no columns. Pass one with a column for each coordinate.")
    return packet.text("the array").whole(width).numbers(array)


def transposed(data: Any, options: dict[str, Any]) -> Any:
    """An array with `transpose` applied, and taken from the options. Java turns other inputs."""
    is_array = isinstance(data, np.ndarray | list | tuple) and "format" not in options
    if options.get("transpose") is not True or not is_array or as_array(data).ndim != 2:
        return data
    del options["transpose"]
    return as_array(data).T


def with_positions(data: Any, name: str, options: dict[str, Any]) -> pd.DataFrame:
    """The rows with their positions from 0 in a last column."""
    if options.get("transpose"):
        raise ValueError("Row positions do not serve with transpose=True. Pass data.T instead.")
    frame = as_pandas(data)
    return _with_column(frame, name, np.arange(len(frame)))


def with_radii(data: Any, options: dict[str, Any]) -> Any:
    """The data with a column for `radius`, if that is an array of numbers, which it then names."""
    if np.ndim(options.get("radius", "")) == 0:
        return data
    if is_spark_frame(data) or is_path(data):
        raise ValueError("Only local points take an array as radius. Name a column instead.")
    frame, radii = as_pandas(data), as_array(options["radius"])
    if radii.shape != (len(frame),):
        raise ValueError(
            f"There are {radii.size} radii for {len(frame)} points. Pass one for each."
        )
    frame = _with_column(frame, "radius", radii)
    options["radius"] = frame.columns[-1]
    return frame


def _with_column(frame: pd.DataFrame, name: str, values: ArrayLike) -> pd.DataFrame:
    """The rows with a last column, whose name gains _ if it is taken."""
    while name in {str(column).lower() for column in frame.columns}:
        name += "_"
    return frame.assign(**{name: np.asarray(values)})


def is_whole(data: Any, column: object) -> bool:
    """Whether the data is a DataFrame that has whole numbers in a column."""
    if is_spark_frame(data):
        return any(name == column and kind.endswith("int") for name, kind in data.dtypes)
    return is_pandas(data) and column in data.select_dtypes("integer").columns


def as_pandas(data: Any) -> pd.DataFrame:
    """The rows as a pandas DataFrame. An array's columns are x1, x2, ..., as in a .npy file."""
    import pandas as pd

    if isinstance(data, pd.DataFrame):
        return data
    return pd.DataFrame(as_array(data)).rename(columns=lambda column: f"x{column + 1}")


def as_array(data: Any) -> NDArray[np.float64]:
    """The data as doubles, with NaN for what is masked."""
    array = np.asanyarray(data)
    if array.dtype.kind not in "biufO" or array.ndim not in (1, 2):
        raise ValueError(
            "Points are a Spark or pandas DataFrame, or an array of real numbers with a row per"
            f" point, not {type(data).__name__} of type {array.dtype} and shape {array.shape}."
        )
    try:
        array = array.astype(np.float64, copy=False)
        return array if type(array) is np.ndarray else np.asarray(np.ma.filled(array, np.nan))
    except (TypeError, ValueError) as error:
        raise ValueError(f"The array holds something that is no number: {error}.") from None
