"""A DataFrame of Spark Connect, lent to the core in this process. See Java's PythonFrame."""

import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cached_property, partial
from itertools import islice
from typing import Any

import pyarrow as pa
from pyspark.sql.connect import functions
from pyspark.sql.pandas.types import to_arrow_schema
from pyspark.sql.types import UserDefinedType

from . import _server, _worker
from ._bridge import Bridge
from ._packet import Reader, Writer
from ._process import process_bridge
from ._progress import Progress
from ._tables import write_table

_PIECES = "route long, place long, piece binary"
_PIECES_AT_ONCE = 256


class RemoteFrame:
    """Carries out what the core asks. Java's RemoteFrame describes the methods."""

    def __init__(self, frame: Any, progress: Progress) -> None:
        self._frame = frame
        self._progress = progress
        self._rows: Iterator[Any] = iter(())

    def schema(self, _: Reader) -> Writer:
        return Writer().text(self._frame.schema.json())

    def some_file(self, _: Reader) -> Writer:
        files = []
        with suppress(Exception):
            files = self._frame.inputFiles()
        return Writer().texts(files[:1] or [None])

    def cores(self, _: Reader) -> Writer:
        return Writer().whole(_server.cores(self._frame.sparkSession))

    def obstacle(self, _: Reader) -> Writer:
        return Writer().texts([_server.obstacle(self._frame.sparkSession)])

    def fetch(self, query: Reader) -> Writer:
        rows = self._apply(query)
        if hasattr(type(rows), "toArrow"):
            return write_table(rows.toArrow(), Writer())
        cells = [row.asDict() for row in rows.collect()]
        return write_table(pa.Table.from_pylist(cells, to_arrow_schema(rows.schema)), Writer())

    def start(self, query: Reader) -> None:
        """Starts a query that ends in a stage."""
        self._rows = self._apply(query).select("piece").toLocalIterator()

    def pieces(self, _: Reader) -> Writer:
        """The next pieces of that query; none at its end."""
        return Writer().pieces([row[0] for row in islice(self._rows, _PIECES_AT_ONCE)])

    def say(self, line: Reader) -> None:
        self._progress.step(line.texts()[0])

    def is_reading(self) -> bool:
        """Whether the last query has pieces left, which the core no longer wants."""
        return getattr(self._rows, "gi_frame", None) is not None

    @cached_property
    def _renamed(self) -> Any:
        return renamed(self._frame)

    def _apply(self, query: Reader) -> Any:
        rows = self._renamed
        while query.has_more():
            (verb,), number = query.texts(), query.whole()
            sql = [functions.expr(text) for text in query.texts()]
            rows = _step(rows, verb, number, sql, query.raw())
        return rows


def renamed(frame: Any) -> Any:
    """The DataFrame with the columns that the core's SQL names."""
    fields = frame.schema.fields
    rows = frame.toDF(*(f"c{c}" for c in range(len(fields))))
    for c, field in enumerate(fields):
        if isinstance(field.dataType, UserDefinedType):
            rows = rows.withColumn(f"u{c}", functions.unwrap_udt(f"c{c}"))
    return rows


@contextmanager
def lent(frame: Any, options: Mapping[str, Any]) -> Iterator[tuple[Bridge, Any]]:
    """A bridge, and the DataFrame as Java's client for its calls. No query outlives this."""
    if frame.isStreaming:
        raise ValueError("The DataFrame is a stream. Pass each of its batches, in foreachBatch.")
    session, tag = frame.sparkSession, f"divcover-{uuid.uuid4()}"
    quiet = options.get("quiet")
    progress = Progress(None if quiet is None else bool(quiet))
    remote = RemoteFrame(frame, progress)
    session.addTag(tag)
    try:
        with progress.shown(session):
            yield process_bridge().serving(remote)
    except BaseException as error:
        if remote.is_reading() or not isinstance(error, Exception):
            with suppress(Exception):
                session.interruptTag(tag)
        raise
    finally:
        session.removeTag(tag)


def _step(rows: Any, verb: str, number: int, sql: list[Any], stage: bytes) -> Any:
    """One of the steps of Java's FrameQuery."""
    match verb:
        case "SELECT":
            return rows.select(*sql)
        case "WHERE":
            return rows.where(sql[0])
        case "GROUP":
            return rows.groupBy(*sql[:number]).agg(*sql[number:])
        case "SORT":
            return rows.sort(*sql)
        case "LIMIT":
            return rows.limit(number)
        case "COALESCE":
            return rows.coalesce(number)
        case "SHUFFLE":
            dealt = rows.repartition(number, sql[0]) if number else rows.repartition(sql[0])
            return dealt.sortWithinPartitions(*sql)
    work = {"READ": _worker.read, "RECEIVE": _worker.receive}[verb]
    return rows.mapInArrow(partial(work, stage), _PIECES)
