"""The entrants and inputs of the races of `sketch`."""

import sys
from collections.abc import Callable
from pathlib import Path

from race import HEAP, LAUNCHER, ROOT, Entrant, execute

# In a process of its own, so that its JVM is gone before the race.
MONTH = f"""
import sys
sys.path.insert(0, {str(ROOT / "python" / "src")!r})
import numpy as np
import divcover
path, points, width = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
random = np.random.default_rng(0)
low, high = np.resize([-31, -32, -32], width), np.resize([31, 31, 32], width)
for day in range(30):
    divcover.sketch(random.uniform(low, high, (points, width)), path + "/" + str(day))
"""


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
        execute(sys.executable, "-c", MONTH, path, str(points), str(width))
    return path
