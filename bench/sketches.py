"""The entrants and inputs of the races of `sketch`."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

import divcover
from race import HEAP, LAUNCHER, Entrant, execute


def made_from(path: Path) -> Entrant:
    """Sketches some rows, or merges some sketches."""

    def run(out: Path) -> Callable[[], str]:
        said = execute(LAUNCHER, *HEAP, "sketch", path, "--quiet", "--out", out)
        return lambda: f"{said.strip()} {out.stat().st_size / 1e6:.1f} MB"

    return Entrant("sketch", run)


def month(folder: Path, points: int, width: int) -> Path:
    """Thirty sketches of random points in a box, whose grid has nearly the most cells."""
    path = folder / f"month-{points}-{width}"
    if not path.exists():
        random = np.random.default_rng(0)
        low, high = np.resize([-31, -32, -32], width), np.resize([31, 31, 32], width)
        for day in range(30):
            divcover.sketch(random.uniform(low, high, (points, width)), path / str(day))
    return path
