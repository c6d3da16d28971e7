"""The keyword arguments: the command line's flags, with _ for -."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal, TypedDict

from numpy.typing import ArrayLike

Names = str | Sequence[str | int]


class FileOptions(TypedDict, total=False):
    """How any command reads rows."""

    columns: Names
    format: str
    bad_rows: Literal["fail", "skip"]
    classes: int | Sequence[int]
    transpose: bool
    quiet: bool


class ReadingOptions(FileOptions, total=False):
    """How rows are read, by an analysis or by assign."""

    order_by: str | int


class LocateOptions(ReadingOptions, total=False):
    """What locate takes."""

    id: str | int | Literal[True]
    radius: ArrayLike


class SketchOptions(FileOptions, total=False):
    """What sketch takes."""

    metric: str
    project: int | Literal["auto"]
    group_by: Names


class MonitorOptions(SketchOptions, total=False):
    """What monitor takes."""

    baseline: int
    accept: bool
    significance: float


class Options(ReadingOptions, total=False):
    """What all analyses take."""

    max_dim: int
    field: int
    metric: str
    project: int | Literal["auto"]
    densest: float | Literal["auto"]
    neighbors: int
    group_by: Names
    partitions: int
    id: str | int | Literal[True]
    delay: int
    lag: int


class CechOptions(Options, total=False):
    """What cech takes."""

    delta: float
    max_simplices: int


class NerveOptions(CechOptions, total=False):
    """What nerve takes."""

    cycles: int
    division: Literal["decision", "ellipsoid"]
    resolution: float
    cells: int
    anchors: Literal["exact", "sweep"]


class BallOptions(TypedDict, total=False):
    """The radii and the periodic cell, which alpha and barcode take."""

    radius: str | int | ArrayLike
    radii: str | Mapping[str, float]
    elements: str | Sequence[str]
    cell: Literal["none"] | ArrayLike


class BarcodeOptions(Options, BallOptions, total=False):
    """What barcode takes."""

    cycles: int
    error: float
    significance: float
    keep_sites: bool
    periodic: float | Sequence[float]


class LandmarkOptions(Options, total=False):
    """What alpha and rips share."""

    cycles: int
    landmarks: int
    threshold: float
    keep_sites: bool
    periodic: float | Sequence[float]


class AlphaOptions(LandmarkOptions, BallOptions, total=False):
    """What alpha takes."""

    exact: bool
    tile_points: int
    min_length: float
    significance: float


class RipsOptions(LandmarkOptions, total=False):
    """What rips takes."""

    epsilon: float


class GridOptions(TypedDict, total=False):
    """Where features are sampled: either the first four, or the path of saved features."""

    range: tuple[float, float]
    steps: int
    landscapes: int
    pixels: int
    grid: str | os.PathLike[str]


def as_flags(options: Mapping[str, object]) -> dict[str, str]:
    """The keywords that are not None, as flags without their dashes."""
    names = sorted(name for name, value in options.items() if value is not None)
    return {name.replace("_", "-"): text(options[name]) for name in names}


def text(value: object) -> str:
    """A keyword's value as its flag takes it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    if isinstance(value, Mapping):
        return ",".join(f"{name}={own}" for name, own in value.items())
    return ",".join(map(text, value))
