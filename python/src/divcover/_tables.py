"""pandas DataFrames as columns for Java."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ._packet import Writer


def as_table(frame: pd.DataFrame) -> pa.Table:
    """The frame without its index, in types that Spark has."""
    named = frame.rename(columns=str)
    # Arrow would warn of those that PySpark's toPandas leaves.
    named.attrs = {}
    try:
        table = pa.Table.from_pandas(named, preserve_index=False)
    except (pa.ArrowException, ValueError) as error:
        reason = "; ".join(map(str, error.args))
        raise ValueError(
            f"Each column of the DataFrame needs one type and its own name: {reason}."
        ) from None
    fields = [field.with_type(_spark_type(field.type)) for field in table.schema]
    return table.cast(pa.schema(fields), safe=False)


def is_plain(table: pa.Table) -> bool:
    """Whether Java's table in memory takes each column just as Spark would."""
    return all(
        _kind(kind) != "other" or pa.types.is_boolean(kind) or pa.types.is_date(kind)
        for kind in table.schema.types
        if not (pa.types.is_timestamp(kind) and kind.tz is None)
    ) and not any(map(pa.types.is_decimal, table.schema.types))


def count_values(table: pa.Table) -> int:
    """The cells of a table, with each number of a vector as one."""
    return sum(
        len(pc.list_flatten(column) if _kind(column.type) == "vectors" else column)
        for column in table.columns
    )


def write_table(table: pa.Table, packet: Writer) -> Writer:
    """Adds the table to a packet, as Java's TablePackets reads it."""
    while any(map(pa.types.is_struct, table.schema.types)):
        table = table.flatten()
    packet.text("the DataFrame").whole(len(table)).texts(table.column_names)
    for column in table.columns:
        kind = _kind(column.type)
        packet.text(kind)
        if kind == "numbers":
            packet.numbers(_doubles(column))
        elif kind == "wholes":
            packet.wholes(column.fill_null(0).to_numpy())
            packet.wholes(np.flatnonzero(column.is_null().to_numpy()))
        elif kind == "vectors":
            packet.wholes(pc.list_value_length(column).fill_null(-1).to_numpy())
            packet.numbers(_doubles(pc.list_flatten(column)))
        else:
            packet.texts(_texts(column))
    return packet


@cache
def _kind(kind: pa.DataType) -> str:
    if pa.types.is_integer(kind):
        return "wholes"
    if pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        return "numbers"
    if pa.types.is_list(kind) or pa.types.is_large_list(kind) or pa.types.is_fixed_size_list(kind):
        return "vectors" if _kind(kind.value_type) in ("wholes", "numbers") else "other"
    return "text" if pa.types.is_string(kind) or pa.types.is_large_string(kind) else "other"


def _doubles(column: pa.ChunkedArray) -> Any:
    return np.asarray(
        column if pa.types.is_floating(column.type) else column.cast(pa.float64(), safe=False)
    )


def _texts(column: pa.ChunkedArray) -> Sequence[str | None]:
    """Each value as Spark prints it. A time with a zone is given in UTC."""
    kind = column.type
    if pa.types.is_timestamp(kind):
        times = column.cast(pa.timestamp("us")).cast(pa.string()).to_pylist()
        return [time and time.rstrip("0").removesuffix(".") for time in times]
    if pa.types.is_boolean(kind):
        column = column.cast(pa.string())
    return [None if value is None else str(value) for value in column.to_pylist()]


def _spark_type(kind: pa.DataType) -> pa.DataType:
    if pa.types.is_dictionary(kind):
        return _spark_type(kind.value_type)
    if pa.types.is_float16(kind) or pa.types.is_uint64(kind):
        return pa.float64()
    if pa.types.is_unsigned_integer(kind):
        return pa.int64()
    if pa.types.is_large_string(kind) or pa.types.is_null(kind):
        return pa.string()
    if pa.types.is_timestamp(kind):
        return pa.timestamp("us", kind.tz)
    return kind
