"""The keyword arguments, for type checkers: the command line's flags, with _ for -."""

from collections.abc import Sequence
from typing import Literal, TypedDict

Names = str | Sequence[str | int]


class Options(TypedDict, total=False):
    """What all analyses take."""

    max_dim: int
    field: int
    metric: str
    columns: Names
    format: str
    bad_rows: Literal["fail", "skip"]
    classes: int | Sequence[int]
    densest: float | Literal["auto"]
    neighbors: int
    group_by: Names
    partitions: int
    quiet: bool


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


class BarcodeOptions(Options, total=False):
    """What barcode takes."""

    cycles: int
    error: float
    periodic: float | Sequence[float]


class LandmarkOptions(Options, total=False):
    """What alpha and rips share."""

    cycles: int
    landmarks: int
    threshold: float
    periodic: float | Sequence[float]


class AlphaOptions(LandmarkOptions, total=False):
    """What alpha takes."""

    exact: bool
    tile_points: int
    min_length: float


class RipsOptions(LandmarkOptions, total=False):
    """What rips takes."""

    epsilon: float
