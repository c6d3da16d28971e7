"""Java's replies as pandas DataFrames. Its class PythonRun says what each reply holds."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray

from ._packet import Reader

_SCALARS = 3  # After a dimension's vectors: its entropy, total and longest bar.


def run_table(reply: Reader, keys: int, *, whole_ids: bool) -> pd.DataFrame:
    """The rows of one of a run's CSV files."""
    names, wholes, groups = reply.texts(), reply.whole(), reply.texts_or_none()
    counts, numbers = reply.wholes(), reply.numbers()
    ids = [pd.Series(reply.texts_or_none())] if reply.has_more() else []
    if ids and whole_ids:
        # Ids travel as text, and get back the type of the column that they came from.
        ids = [ids[0].astype("Int64" if ids[0].isna().any() else "int64")]
    rows = numbers.reshape(-1, len(names) - keys - len(ids))
    columns = [column.repeat(counts).array for column in _key_columns(groups, keys)]
    return _named(names, [*columns, *rows[:, :wholes].T.astype(np.int64), *rows.T[wholes:], *ids])


def barcode(table: Reader, prominence: Reader, keys: int) -> pd.DataFrame:
    """All bars, with whether each stands out. Only those that barcode.csv lists have a number."""
    bars = run_table(table, keys, whole_ids=False)
    marks = prominence.wholes()
    if prominence.has_more() and (counts := prominence.wholes()).sum() < len(bars):
        places = bars.groupby("dimension").cumcount().to_numpy()
        listed = places < counts[bars["dimension"].to_numpy()]
        bars["bar"] = pd.arrays.IntegerArray(np.cumsum(listed, dtype=np.int64) - 1, ~listed)
    name = "prominent"
    while name in bars:
        name += "_"
    unknown = marks < 0
    bars[name] = pd.arrays.BooleanArray(marks > 0, unknown) if unknown.any() else marks > 0
    return bars


def comparison(reply: Reader, keys: int) -> pd.DataFrame:
    """The distance for each group and dimension."""
    names = reply.texts()
    groups = _key_columns(reply.texts_or_none(), keys)
    return _named(names, [*groups, reply.wholes(), reply.numbers()])


def features(reply: Reader, keys: int) -> pd.DataFrame:
    """A row for each group, with an array in the cell of each vector."""
    names, lengths, groups = reply.texts(), reply.wholes().tolist(), reply.texts_or_none()
    vectors = []
    while reply.has_more():
        vectors.append(reply.numbers())
    columns: list[Any] = _key_columns(groups, keys)
    start = 0
    while len(columns) < len(names):
        for length in lengths:
            cells = [own[start : start + length] if len(own) else None for own in vectors]
            columns.append(pd.Series(cells, dtype=object))
            start += length
        for _ in range(_SCALARS):
            columns.append([own[start] if len(own) else np.nan for own in vectors])
            start += 1
    return _named(names, columns)


def labelled(reply: Reader, rows: pd.DataFrame | None, *, cells: bool) -> pd.DataFrame:
    """Some rows with their labels. Without rows, as for given distances, the points' numbers."""
    names, points = reply.texts(), reply.wholes()
    added = [_cells(reply) if cells else _label(name, reply.numbers()) for name in names]
    if rows is None:
        return _named(["point", *names], [points, *added]) if len(points) else _named(names, added)
    return rows.assign(**dict(zip(free(names, rows.columns), added, strict=True)))


def free(names: list[str], others: Iterable[object]) -> list[str]:
    """The names, each with as many _ as set it apart from other columns."""
    taken = {str(name).lower() for name in others}
    while clashes := taken.intersection(names):
        names = [name + "_" if name in clashes else name for name in names]
    return names


def first_label(columns: Iterable[str]) -> int:
    """Where the labels start. The rows may have columns of their own with the same names."""
    names = [name.rstrip("_") for name in columns]
    return len(names) - 1 - (0 if names[-1] == "cells" else names[::-1].index("landmark"))


def label_type(name: str) -> pa.DataType:
    """The type that Spark gives a label."""
    if name.rstrip("_") == "cells":
        return pa.list_(pa.field("element", pa.int32(), nullable=False))
    wholes = ("landmark", "piece", "dense_piece", "graph_piece")
    return pa.int32() if name.rstrip("_") in wholes else pa.float64()


def with_whole_labels(rows: pd.DataFrame) -> pd.DataFrame:
    """Rows that Spark labelled. It makes floats of whole numbers if one of them is null."""
    for name in rows.columns[first_label(rows.columns) :]:
        if name.rstrip("_") != "cells":
            rows[name] = _label(name, rows[name].to_numpy(dtype=np.float64, na_value=np.nan))
    return rows


def feature_columns(features: pd.DataFrame, keys: int) -> pa.Table:
    """What `features` gave, in the types that Spark gives it."""
    types = [pa.string()] * keys + [
        pa.list_(pa.float64()) if kind == np.object_ else pa.float64()
        for kind in features.dtypes.iloc[keys:]
    ]
    columns = [
        pa.array(features[n], t, from_pandas=True) for n, t in zip(features, types, strict=True)
    ]
    return pa.table(columns, names=list(features))


def feature_file(features: pd.DataFrame, keys: int) -> bytes:
    """The same as a Parquet file."""
    import pyarrow.parquet as pq

    file = pa.BufferOutputStream()
    pq.write_table(feature_columns(features, keys), file)
    return bytes(file.getvalue())


def _cells(reply: Reader) -> Any:
    counts, cells = reply.wholes(), reply.wholes().tolist()
    ends = np.cumsum(np.maximum(counts, 0))
    lists = [None if n < 0 else cells[end - n : end] for n, end in zip(counts, ends, strict=True)]
    return pd.Series(lists, dtype=object).to_numpy()


def _label(name: str, values: NDArray[np.float64]) -> Any:
    if label_type(name) != pa.int32():
        return values
    missing = np.isnan(values)
    wholes = np.where(missing, 0, values).astype(np.int64)
    return pd.arrays.IntegerArray(wholes, missing) if missing.any() else wholes


def _key_columns(groups: list[str | None], keys: int) -> list[Any]:
    return [pd.Series(groups[key::keys]) for key in range(keys)]


def _named(names: list[str], columns: Sequence[Any]) -> pd.DataFrame:
    return pd.DataFrame(dict(zip(names, columns, strict=True)))
