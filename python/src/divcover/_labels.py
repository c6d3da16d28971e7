"""Labels rows by a run: in this process, on classic Spark, or over Spark Connect."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from ._bridge import warn
from ._choice import as_remote, on_spark
from ._data import (
    as_edges,
    as_pandas,
    is_path,
    is_spark_frame,
    is_sparse,
    transposed,
    with_positions,
    write_data,
)
from ._options import ReadingOptions, as_flags
from ._packet import Writer
from ._run import Run

if TYPE_CHECKING:
    import pandas as pd

# A warning points at the line that called the result's method.
_CALLER = 4


class Labelling:
    """One call of `Result.assign` or `Result.labels`."""

    def __init__(
        self,
        method: str,
        run: Run,
        data: Any,
        choice: Mapping[str, Any],
        options: Mapping[str, Any],
    ) -> None:
        """`choice` says which labels are wanted, and `options` how the data is read."""
        if unknown := sorted(options.keys() - ReadingOptions.__annotations__.keys()):
            raise TypeError(f"{method}() got an unexpected keyword argument {unknown[0]!r}")
        self._run, self._options, self._choice = run, options, as_flags(choice)
        self._remote = as_remote(data, run.session)
        self._session = None if self._remote is None else self._remote.sparkSession
        facts = run.facts
        if self._session and (facts.is_of_distances or facts.order_by or options.get("transpose")):
            # Such rows are labelled together, which only one process can do over Spark Connect.
            data, self._remote = self._remote.toPandas(), None
        self._rows, self._flags = _with_defaults(run, data, options)
        self._is_local = not (is_path(self._rows) or is_spark_frame(self._rows))

    def frame(self) -> Any:
        """The labelled rows in Spark."""
        if self._remote is not None:
            return self._remotely()
        if self._is_local and (session := self._session or self._run.remote_session()):
            from ._remote_results import of_labels

            return of_labels(session, self._here())
        return self._on_spark("assign()", "use labels(), which gives pandas")

    def table(self) -> pd.DataFrame:
        """The labelled rows in pandas."""
        from . import _frames

        if self._remote is not None:
            labelled = self._remotely()
        elif self._is_local and not self._run.facts.metric.startswith("class:"):
            return self._here()
        else:
            labelled = self._on_spark("Labelling this input", "pass an array or a pandas DataFrame")
        return _frames.with_whole_labels(as_pandas(labelled.toPandas()))

    def _request(self) -> Writer:
        return Writer().options(self._choice).options(self._flags)

    def _here(self) -> pd.DataFrame:
        from . import _frames

        facts = self._run.facts
        reply = self._run.ask("labels", write_data(self._rows, self._flags, self._request()))
        warn(reply.texts(), _CALLER)
        has_rows = not facts.is_of_distances and self._flags.get("transpose") != "true"
        shown = as_pandas(self._rows) if has_rows else None
        return _frames.labelled(reply, shown, cells=facts.has_cover)

    def _remotely(self) -> Any:
        from ._remote import lent
        from ._remote_results import labelled

        with lent(self._remote, self._options) as (bridge, client):
            reply = bridge.call(self._run.view_in(bridge), "remoteLabels", client, self._request())
        warn(reply.texts(), _CALLER)
        return labelled(self._remote, reply)

    def _on_spark(self, what: str, instead: str) -> Any:
        data = self._rows
        own = on_spark(data.sparkSession, what, instead) if is_spark_frame(data) else None
        bridge, java = self._run.in_spark(what, instead, own)
        from ._spark_input import as_frame, as_input

        bridge = own or bridge
        labels = bridge.call("io.divcover.Labels", "nearest")
        for flag, value in self._choice.items():
            labels = bridge.call(labels, "option", flag, value)
        if not (self._run.facts.is_of_distances or is_path(data)):
            # The labels are lazy, and would outlive a temporary file.
            data = as_frame(bridge.spark, data)
        notices = bridge.jvm.java.util.ArrayList()
        with ExitStack() as files:
            rows = as_input(bridge, data, self._flags, files)
            labelled = bridge.frame(bridge.call(java, "assign", rows, labels, notices))
        warn(bridge.call(bridge.core, "say", notices).texts(), _CALLER)
        return labelled


def _with_defaults(run: Run, data: Any, options: Mapping[str, Any]) -> tuple[Any, dict[str, str]]:
    """The rows to label, and their flags with those that the data implies."""
    given = {"quiet": True} | {k: value for k, value in options.items() if value is not None}
    is_local = not (is_path(data) or is_spark_frame(data))
    if run.facts.is_of_distances:
        if is_sparse(data):
            data = as_edges(data, given.get("format", "distance-matrix"))
            given["format"] = "edge-list"
        elif is_local:
            given.setdefault("format", "distance-matrix")
    elif not is_path(data):
        data = transposed(data, given)
        times = None if "order_by" in given else run.facts.order_by
        if times and is_local and times not in getattr(data, "columns", []):
            data = with_positions(data, times, given)
        given.setdefault("bad_rows", "skip")
    return data, as_flags(given)
