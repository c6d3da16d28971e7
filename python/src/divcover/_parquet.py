"""Reads and writes the files of barcode.parquet for Java: its interface ArrowParquet.PyArrow."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
import numpy as np

from ._packet import Reader, Writer

_ENDS = ["dimension", "birth", "death"]


def write(file: Any, packet: Any) -> None:
    """Writes some bars with their keys and places."""
    import pyarrow as pa
    import pyarrow.parquet as pq

    bars = Reader(bytes(memoryview(packet)))
    names, count, keys = bars.texts(), bars.whole(), bars.texts_or_none()
    dimension, *numbers = bars.numbers().reshape(-1, len(names) - count).T
    columns = [pa.array(keys[key::count], pa.string()) for key in range(count)]
    table = pa.table([*columns, dimension.astype(np.int32), *numbers], names=names)
    with _local(file) as path:
        path.parent.mkdir(parents=True, exist_ok=True)
        # Hardly two of the numbers are equal, so a dictionary would only take time.
        pq.write_table(table, path, use_dictionary=names[: count + 1])


def count(file: Any, decode: Any) -> int:
    """The number of rows."""
    import pyarrow.parquet as pq

    with _local(file) as path, pq.ParquetFile(path) as rows:
        return int(sum(map(len, rows.iter_batches())) if decode else rows.metadata.num_rows)


def read(file: Any, row_group: Any) -> bytes | None:
    """The dimension, birth and death of each bar in a row group; None after the last group."""
    import pyarrow.parquet as pq

    with _local(file) as path, pq.ParquetFile(path) as rows:
        if row_group >= rows.num_row_groups:
            return None
        table = rows.read_row_group(int(row_group), _ENDS)
    ends = np.column_stack([table[name].to_numpy() for name in _ENDS])
    return Writer().numbers(ends).joined()


@contextmanager
def _local(file: Any) -> Iterator[Path]:
    """A file that Java names. Trouble with it goes back as an IOException."""
    import pyarrow as pa

    try:
        yield Path(str(jpype.JClass("java.io.File")(file).getPath()))
    except (OSError, pa.ArrowException) as error:
        raise jpype.JClass("java.io.IOException")(str(error)) from None
