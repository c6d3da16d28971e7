"""What Spark's Python workers run in `mapInArrow`. Java's class PythonWorker does the work."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa

from . import _frames
from ._packet import Reader, Writer
from ._process import ProcessBridge, process_bridge
from ._tables import count_values, write_table

# With Python and a batch of Spark's, a worker then stays below the 1 GB of serverless compute.
_JVM_OPTIONS = ("-Xmx512m", "-Xmn48m", "-XX:+UseSerialGC")

# Java is given about so many numbers at a time, or so many pieces of messages.
_NUMBERS = 1 << 18
_PIECES = 256


def start_java() -> ProcessBridge:
    """The JVM of this worker, which later tasks find running."""
    return process_bridge(_JVM_OPTIONS)


def read(stage: bytes, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    """Runs a stage on the rows of a partition."""
    run = start_java().new("python.PythonWorker$OfStage", stage)
    yield from _outputs(run, (run.read(_packed(rows)) for rows in _slices(batches)))


def receive(stage: bytes, batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    """Runs a stage on the routes and pieces of a partition."""
    run = start_java().new("python.PythonWorker$OfStage", stage)
    slices = (batch.slice(at, _PIECES) for batch in batches for at in range(0, len(batch), _PIECES))
    packets = (Writer().wholes(some[0].to_numpy()).pieces(some[1].to_pylist()) for some in slices)
    yield from _outputs(run, (run.receive(packet.joined()) for packet in packets))


def label(
    labels: bytes, own: int, added: pa.Schema, batches: Iterable[pa.RecordBatch]
) -> Iterator[pa.RecordBatch]:
    """Keeps so many first columns, and adds the labels of the points that the others give."""
    java = start_java().new("python.PythonWorker$OfLabels", labels)
    for rows in _slices(batches):
        reply = Reader(bytes(memoryview(java.label(_packed(rows.drop(rows.column_names[:own]))))))
        values = _frames.labelled(reply, None, cells=pa.types.is_list(added[0].type))
        kept = rows.select(range(own))
        for field, name in zip(added, values, strict=True):
            kept = kept.append_column(field, pa.array(values[name], field.type, from_pandas=True))
        yield from kept.to_batches()


def _slices(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.Table]:
    for batch in batches:
        table = pa.Table.from_batches([batch])
        step = max(1, len(table) * _NUMBERS // max(1, count_values(table)))
        for at in range(0, len(table), step):
            yield table.slice(at, step)


def _packed(rows: pa.Table) -> bytes:
    return write_table(rows, Writer()).joined()


def _outputs(run: Any, wants_more: Iterable[bool]) -> Iterator[pa.RecordBatch]:
    """What a stage gives, while it is fed and at its end."""
    for more in wants_more:
        yield from _ready(run)
        if not more:
            break
    run.end()
    yield from _ready(run)


def _ready(run: Any) -> Iterator[pa.RecordBatch]:
    while (packet := run.ready()) is not None:
        reply = Reader(bytes(memoryview(packet)))
        routes, places = reply.wholes(), reply.wholes()
        ends = np.cumsum([0, *reply.wholes()], dtype=np.int32)
        buffers = [None, pa.py_buffer(ends), pa.py_buffer(reply.rest())]
        pieces = pa.Array.from_buffers(pa.binary(), len(routes), buffers)
        yield pa.record_batch([routes, places, pieces], names=["route", "place", "piece"])
