"""A finished run in a JVM, which moves to Spark's or into a pickle when it has to."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._bridge import Bridge
from ._choice import for_local_data, for_path, on_spark, remote_session
from ._packet import Reader, Writer

if TYPE_CHECKING:
    from ._session import SparkBridge


@dataclass(frozen=True)
class Facts:
    """What Python needs to know of every run."""

    notices: list[str]
    key_columns: list[str]
    metric: str
    order_by: str
    id_column: str
    dimensions: int
    skipped_rows: int
    is_of_distances: bool
    is_exact: bool
    has_cover: bool

    @staticmethod
    def read(reply: Reader) -> Facts:
        notices, keys, (metric, order_by, ids) = reply.texts(), reply.texts(), reply.texts()
        dimensions, skipped, *marks = reply.wholes().tolist()
        return Facts(notices, keys, metric, order_by, ids, dimensions, skipped, *map(bool, marks))


class Run:
    """Holds Java's PythonRun, which is called its view here."""

    session: Any = None
    """The session of Spark Connect that it came from, if any."""

    def __init__(
        self, bridge: Bridge, view: Any, *, java: Any = None, folder: str | None = None
    ) -> None:
        """`java` is the Java API's Result, if Spark made one. `folder` is that of a loaded run."""
        self._home: tuple[Bridge, Any] | None = bridge, view
        self._in_spark: tuple[Any, Any] | None = None if java is None else (bridge, java)
        self._moved: Any = None
        self._copy: bytes | None = None
        self._folder = folder
        self.facts = Facts.read(bridge.call(view, "facts"))
        # The places of a stored exact run's bars stay in its folder. Should that be replaced
        # before the run moves, the summary tells.
        self._stored = str(self.ask("summary")) if folder and self.facts.is_exact else None

    @staticmethod
    def load(bridge: Bridge, path: str) -> Run:
        """The run in a folder."""
        path = bridge.path(path)
        return Run(bridge, bridge.call(bridge.core, "load", bridge.paths(), path), folder=path)

    @property
    def bridge(self) -> Bridge:
        """The JVM that it is in."""
        return self._opened()[0]

    @property
    def is_in_spark(self) -> bool:
        return self.bridge.jobs is not None

    def ask(self, method: str, *arguments: Any) -> Any:
        """Calls a method of its view."""
        bridge, view = self._opened()
        return bridge.call(view, method, *arguments)

    def remote_session(self) -> Any:
        """The session of Spark Connect that is to hold its DataFrames; None for classic Spark."""
        return None if self.is_in_spark else remote_session(self.session)

    def view_in(self, bridge: Bridge) -> Any:
        """Its view in its own JVM, or that of a copy in Spark's."""
        own, view = self._opened()
        if type(bridge) is type(own):
            return view
        if self._moved is None:
            self._moved = self._open_in(bridge, self._local_uri())
        return self._moved

    def in_spark(
        self, what: str, instead: str = "", chosen: SparkBridge | None = None
    ) -> tuple[SparkBridge, Any]:
        """A session's bridge, and the Java API's Result there. The first two are `on_spark`'s."""
        # A run in this process outlives a session, and then moves on to the next.
        if self._in_spark is None or not (self.is_in_spark or self._in_spark[0].is_running()):
            bridge: Any = self.bridge
            folder = self._folder
            if not self.is_in_spark:
                bridge, self._moved = chosen or on_spark(None, what, instead), None
                folder = self._local_uri()
            self._in_spark = bridge, bridge.result(self.view_in(bridge), folder)
        return self._in_spark

    def __getstate__(self) -> dict[str, Any]:
        copy = None if self._stored else self._bytes()
        return (
            vars(self)
            | dict.fromkeys(["_home", "_in_spark", "_moved", "session"])
            | {"_copy": copy}
        )

    def _opened(self) -> tuple[Bridge, Any]:
        """A run from a pickle starts Java only when it is first used."""
        if self._home is None:
            bridge = for_path(str(self._folder)) if self._stored else for_local_data()
            self._home = bridge, self._open_in(bridge, self._folder and bridge.path(self._folder))
            self._copy = None
        return self._home

    def _open_in(self, bridge: Bridge, folder: str | None) -> Any:
        if not self._stored:
            return bridge.call(bridge.core, "restore", Writer().raw(self._bytes()))
        view = bridge.call(bridge.core, "load", bridge.paths(), folder)
        if str(bridge.call(view, "summary")) != self._stored:
            raise ValueError(f"{self._folder} has changed since it was loaded. Load it again.")
        return view

    def _local_uri(self) -> str | None:
        """Its folder for Spark, to which a bare path may mean another file system."""
        is_local = self._folder and Path(self._folder).is_absolute()
        return f"file:{self._folder}" if is_local else self._folder

    def _bytes(self) -> bytes:
        return self._copy or bytes(self.ask("copy").data)
