"""What an analysis found, as pandas and NumPy objects."""

from __future__ import annotations

import base64
import html
import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._bridge import warn
from ._choice import for_path, is_spark_running, needs_hadoop
from ._labels import Labelling
from ._locate import located
from ._options import LocateOptions, ReadingOptions, as_flags
from ._packet import Writer
from ._run import Run

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import DataFrame
    from typing_extensions import Unpack

    from ._data import Points
    from ._options import GridOptions

Diagrams = list[NDArray[np.float64]]


class Result:
    """A barcode with its cycles. As a notebook cell's value, it shows its summary and plots."""

    __module__ = "divcover"

    def __init__(self, run: Run, *, whole_ids: bool = False) -> None:
        """Internal: results come from the analyses and from `load`."""
        self._run = run
        self._facts = run.facts
        self._keys = len(run.facts.key_columns)
        self._whole_ids = whole_ids

    @cached_property
    def barcode(self) -> pd.DataFrame:
        """All bars, as in barcode.csv, and whether each is `prominent`: stands out from noise.

        `certain_until` is NaN where nothing is certain. Where that file lists only the longest,
        the others have no `bar` number.
        """
        from . import _frames

        ask = self._run.ask
        return _frames.barcode(ask("table", "BARCODE"), ask("prominence"), self._keys)

    def all_bars(self) -> DataFrame:
        """The rows of barcode.parquet, in Spark: each bar of an exact alpha run, with its place."""
        bridge, java = self._run.in_spark("all_bars()", "use barcode and holes, which are pandas")
        return bridge.frame(bridge.call(java, "allBarsFrame"))

    @cached_property
    def cycles(self) -> pd.DataFrame:
        """The rows of cycles.csv: the input points around each of the longest bars' holes."""
        return self._table("CYCLES")

    @cached_property
    def sites(self) -> pd.DataFrame:
        """The rows of sites.csv: the landmarks, by the numbers that `labels` gives."""
        return self._table("SITES")

    @cached_property
    def holes(self) -> pd.DataFrame:
        """The rows of holes.csv: the centre and volume of an alpha complex's loops and voids."""
        return self._table("HOLES")

    @cached_property
    def density(self) -> pd.DataFrame:
        """The rows of density.csv: the density's features, with their p-values and places."""
        return self._table("DENSITY")

    @cached_property
    def diagrams(self) -> Diagrams:
        """An array of (birth, death) rows per dimension, as ripser.py gives and persim takes."""
        if self._keys:
            raise ValueError("This result has a barcode per group. Use group_diagrams.")
        return self._diagrams()[()]

    @cached_property
    def group_diagrams(self) -> dict[tuple[Any, ...], Diagrams]:
        """The diagrams of each group that has a barcode, by its keys as text."""
        if not self._keys:
            raise ValueError("This result has no groups. Use diagrams, or pass group_by.")
        return self._diagrams()

    @cached_property
    def failed_groups(self) -> dict[tuple[Any, ...], str]:
        """Why each group that passed a limit has no barcode, by its keys as text."""
        reply = self._run.ask("failedGroups")
        reasons, keys = reply.texts(), reply.texts_or_none()
        return {self._keys_of(group, keys): reason for group, reason in enumerate(reasons)}

    @property
    def shape(self) -> list[int]:
        """The number of pieces, loops and voids in the summary's first line. Not for groups."""
        return self._only_shape()[0]

    @property
    def shape_from(self) -> str:
        """Where `shape` comes from: "barcode", "density" or "graph". Not for groups."""
        return self._only_shape()[1]

    @cached_property
    def group_shapes(self) -> dict[tuple[Any, ...], list[int]]:
        """The shape of each group that has a barcode, by its keys as text."""
        if not self._keys:
            raise ValueError("This result has no groups. Use shape, or pass group_by.")
        return {keys: shape for keys, (shape, _) in self._shapes().items()}

    @property
    def prominent_bars(self) -> list[int]:
        """How many pieces, loops and voids stand out from sampling noise. Not for groups."""
        if self._keys:
            raise ValueError("This result has a barcode per group. Use group_diagrams or barcode.")
        return list(self._run.ask("prominentBars").wholes().tolist())

    @property
    def skipped_rows(self) -> int:
        """The rows that `bad_rows="skip"` left out."""
        return self._facts.skipped_rows

    @property
    def notices(self) -> list[str]:
        """What you should know, such as columns left out or a fall-back to a coarser cover."""
        return list(self._facts.notices)

    def assign(
        self,
        data: Points | os.PathLike[str],
        *,
        scale: float | None = None,
        angles: int = 0,
        **options: Unpack[ReadingOptions],
    ) -> DataFrame:
        """Any rows, with their nearest `landmark` and its `distance`; for `nerve`, their `cells`.

        `scale` adds each row's connected `piece`. `angles` adds `angle_1` and on: its place on so
        many of the longest loops. `dense_piece` follows if the run's density has pieces, and
        `graph_piece` if it has a neighbour graph. The options are the other flags of `divcover
        assign`, such as `columns=["a", "b"]` for coordinates whose names are not the run's.
        """
        choice = {"angles": angles, "scale": scale}
        labelled: DataFrame = Labelling("assign", self._run, data, choice, options).frame()
        return labelled

    def locate(
        self,
        data: Points | os.PathLike[str],
        bars: int | Iterable[int],
        *,
        group: object = None,
        **options: Unpack[LocateOptions],
    ) -> Result:
        """This run with the tight `cycles` and the `holes` of some bars in place of its own.

        `data` is what the run analysed, with its `radius` if that was an array. `bars` are numbers
        from the column `bar`, and `group` the key or the keys of their group or frame.
        """
        run, whole_ids = located(self._run, data, bars, group, options)
        result = Result(run, whole_ids=whole_ids or (self._whole_ids and "id" not in options))
        warn(result.notices, stacklevel=2)
        return result

    def labels(
        self,
        data: Points | os.PathLike[str],
        *,
        scale: float | None = None,
        angles: int = 0,
        **options: Unpack[ReadingOptions],
    ) -> pd.DataFrame:
        """What `assign` gives, as a pandas DataFrame. Arrays and pandas DataFrames need no Spark.

        A pandas DataFrame keeps its index and the order of its rows.
        """
        choice = {"angles": angles, "scale": scale}
        return Labelling("labels", self._run, data, choice, options).table()

    def features(self, **grid: Unpack[GridOptions]) -> DataFrame:
        """Vectors for a model, a row per group, with the flags of `divcover features`."""
        if session := self._run.remote_session():
            from ._remote_results import of_features

            return of_features(session, self._feature_table(grid), self._keys)
        bridge, features = self._features("features()", grid)
        return bridge.frame(bridge.call(features, "frame"))  # type: ignore[no-any-return]

    def feature_table(self, **grid: Unpack[GridOptions]) -> pd.DataFrame:
        """What `features` gives, as a pandas DataFrame and without Spark. Vectors are arrays."""
        return self._feature_table(grid)

    def save_features(
        self,
        path: str | os.PathLike[str],
        *,
        overwrite: bool = False,
        **grid: Unpack[GridOptions],
    ) -> None:
        """Writes the features as Parquet, with their grid, which `grid=path` takes up again."""
        path = os.fspath(path)
        if session := self._run.remote_session():
            from ._frames import feature_file

            bridge, flags = for_path(path, session), _grid_flags(grid)
            if "grid" in flags:
                flags["grid"] = bridge.path(flags["grid"])
            request = Writer().options(flags).text(bridge.path(path)).whole(bool(overwrite))
            request.raw(feature_file(self._feature_table(grid), self._keys))
            self._run.ask("saveFeatures", bridge.paths(), request)
        else:
            bridge, features = self._features("save_features()", grid)
            bridge.call(features, "save", path, bool(overwrite))

    def compare(
        self, other: Result, *, distance: Literal["bottleneck", "wasserstein"] = "bottleneck"
    ) -> pd.DataFrame:
        """The distance to another result, for each group and dimension.

        It warns if the two differ in their method, their metric or their groups.
        """
        from . import _frames

        # A run in Spark may be too large to move, so the other one goes there.
        bridge = other._run.bridge if other._run.is_in_spark else self._run.bridge
        views = self._run.view_in(bridge), other._run.view_in(bridge)
        reply = bridge.call(views[0], "compare", views[1], str(distance))
        warn(reply.texts())
        return _frames.comparison(reply, self._keys)

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Writes the folder that the command line would: locally, or on Spark's file systems."""
        path = os.fspath(path)
        bridge = self._bridge_for(path)
        if self._run.is_in_spark or bridge is not self._run.bridge:
            bridge, java = self._run.in_spark("Saving there")
            bridge.call(java, "save", path, bool(overwrite))
        else:
            self._run.ask("save", bridge.paths(), bridge.path(path), bool(overwrite))

    def report_html(self) -> str:
        """The whole interactive report, as one page."""
        return str(self._run.ask("reportHtml"))

    def barcode_svg(self) -> str:
        """The barcode's plot."""
        return str(self._run.ask("barcodeSvg"))

    def diagram_svg(self) -> str:
        """The persistence diagram's plot."""
        return str(self._run.ask("diagramSvg"))

    def __repr__(self) -> str:
        """The summary that the command line prints."""
        return str(self._run.ask("summary")).rstrip("\n")

    def __getstate__(self) -> dict[str, Any]:
        """A pickle leaves out the tables that were made from the run."""
        return {name: value for name, value in vars(self).items() if name.startswith("_")}

    def _repr_html_(self) -> str:
        page = f"<pre>{html.escape(repr(self))}</pre>"
        if not self._keys:
            page += _image("Barcode", self.barcode_svg()) + _image("Diagram", self.diagram_svg())
        return page

    def _table(self, name: str) -> pd.DataFrame:
        from . import _frames

        reply = self._run.ask("table", name)
        return _frames.run_table(reply, self._keys, whole_ids=self._whole_ids)

    def _diagrams(self) -> dict[tuple[Any, ...], Diagrams]:
        reply = self._run.ask("diagrams")
        keys = reply.texts_or_none()
        groups: dict[tuple[Any, ...], Diagrams] = {}
        while reply.has_more():
            own = [reply.numbers().reshape(-1, 2) for _ in range(self._facts.dimensions)]
            groups[self._keys_of(len(groups), keys)] = own
        return groups

    def _shapes(self) -> dict[tuple[Any, ...], tuple[list[int], str]]:
        """Each finished group's shape, and where that comes from."""
        reply = self._run.ask("shapes")
        keys, sources = reply.texts_or_none(), reply.texts()
        shapes = reply.wholes().reshape(len(sources), -1).tolist() if sources else []
        return {self._keys_of(i, keys): (shapes[i], source) for i, source in enumerate(sources)}

    def _only_shape(self) -> tuple[list[int], str]:
        if self._keys:
            raise ValueError("This result has a shape per group. Use group_shapes.")
        return self._shapes()[()]

    def _keys_of(self, group: int, keys: list[str | None]) -> tuple[Any, ...]:
        return tuple(keys[group * self._keys : (group + 1) * self._keys])

    def _bridge_for(self, path: str) -> Any:
        """The run's own JVM, unless it takes Spark to tell what a path means."""
        if self._run.is_in_spark or not (needs_hadoop(path) or is_spark_running()):
            return self._run.bridge
        return for_path(path)

    def _feature_table(self, grid: Mapping[str, object]) -> pd.DataFrame:
        from . import _frames

        flags = _grid_flags(grid)
        bridge = self._run.bridge
        if "grid" in flags:
            bridge = self._bridge_for(flags["grid"])
            flags["grid"] = bridge.path(flags["grid"])
        view = self._run.view_in(bridge)
        reply = bridge.call(view, "features", bridge.paths(), Writer().options(flags))
        warn(reply.texts(), stacklevel=3)
        return _frames.features(reply, self._keys)

    def _features(self, what: str, grid: Mapping[str, object]) -> tuple[Any, Any]:
        """Spark's bridge, and the Java Features."""
        flags = _grid_flags(grid)
        bridge, java = self._run.in_spark(what, "use feature_table(), which gives pandas")
        features = bridge.call(java, "features")
        for flag, value in flags.items():
            features = bridge.call(features, "option", flag, value)
        view, options = self._run.view_in(bridge), Writer().options(flags)
        warn(bridge.call(view, "featureNotices", bridge.paths(), options).texts(), stacklevel=3)
        return bridge, features


def _grid_flags(grid: Mapping[str, object]) -> dict[str, str]:
    flags = as_flags(grid)
    if "grid" in flags and len(flags) > 1:
        raise ValueError("grid sets range, steps, landscapes and pixels. Pass it or them.")
    return flags


def _image(name: str, svg: str) -> str:
    """As an image, since notebooks strip inline SVG or let its styles leak."""
    source = "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
    return f'<img alt="{name}" src="{source}" style="max-width:100%;background:white">'
