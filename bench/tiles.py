"""The exact barcode of every point: uniform, clustered, weighted, periodic, and in frames."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq
from numpy.typing import NDArray
from scipy.spatial import KDTree

from clouds import Clouds
from race import RELEASE, Entrant, Outcome, divcover, execute, race, released, require

MILLION = 1_000_000
ROUNDING = 1e-8
HEAP = ("--driver-memory", "4g")


def every_point(run: Outcome) -> str:
    bars = run.summary["bars"]
    require(bars[0] == run.summary["points"], "a point has no bar")
    levels = [(int(n), int(size)) for n, size in re.findall(r"(\d+) points and (\d+) b", run.log)]
    shares = ", ".join(f"{n / bars[0]:.1%} in {size / 1e6:.0f} MB" for n, size in levels[1:])
    return f"{sum(bars):,} bars" + (f"; the joins got {shares}" if shares else "")


def exact(clouds: Clouds, repeats: int) -> None:
    uniform = clouds.generated("cube", 20 * MILLION, noise=0)
    before = f"alpha --exact --threshold {3 / (20 * MILLION) ** (1 / 3):.3g}"
    launcher = released(RELEASE, clouds.folder)
    clustered = clouds.clustered(10 * MILLION)
    entrants = [
        divcover("alpha --exact", uniform, every_point, HEAP, "20 million uniform", logged=True),
        divcover(before, uniform, every_point, HEAP, f"{RELEASE}: {before}", launcher),
        divcover(
            "alpha --exact", clustered, every_point, HEAP, "10 million clustered", logged=True
        ),
    ]
    race(
        "Every point at every scale; 0.5 x is the same time per clustered point", entrants, repeats
    )


def radii(clouds: Clouds, repeats: int) -> None:
    def counted(run: Outcome) -> str:
        require(run.summary["offset"] == 0, "the barcode is not exact")
        return f"{sum(run.summary['bars']):,} bars"

    path = clouds.balls(MILLION)
    variants = ("--exact", "--radius r", "--periodic 1", "--cell 1,0,0,0.3,1,0,0.2,-0.4,1")
    entrants = [divcover(f"alpha --columns x,y,z {own}", path, counted, HEAP) for own in variants]
    race("A million points: plain, with radii, and in periodic cells", entrants, repeats)


def frames(clouds: Clouds, repeats: int) -> None:
    path = clouds.silica(500)
    found: dict[str, NDArray[np.float64]] = {}

    def keep(run: Outcome) -> str:
        table = pq.read_table(run.folder / "barcode.parquet").select([0, 1, 2, 3])
        rows = np.column_stack([column.to_numpy().astype(float) for column in table.columns])
        rows[:, 2:] *= abs(rows[:, 2:]) / 4
        found["ours"] = rows[np.isfinite(rows[:, 3])]
        return f"{len(rows):,} bars"

    def loop(out: Path) -> Callable[[], str]:
        execute(sys.executable, Path(__file__).with_name("homcloud_loop.py"), path, out)

        def remark() -> str:
            theirs, ours = np.load(f"{out}.npy"), found["ours"]
            extra, lacking = unmatched(theirs, ours), len(unmatched(ours, theirs))
            require(lacking == 0, f"HomCloud lacks {lacking:,} of our {len(ours):,} finite bars")
            # HomCloud starts a piece for an atom even where its ball appears within another's.
            covered = (extra[:, 1] == 0) & (extra[:, 2] == -(0.375**2))
            require(bool(covered.all()), f"we lack {np.sum(~covered):,} of HomCloud's bars")
            return f"all our {len(ours):,} finite bars, and {len(extra):,} more pieces"

        return remark

    ours = divcover("alpha --radii Si=0.375,O=1.275 --cycles 0", path, keep, HEAP)
    race(
        "500 frames of 3,000 atoms, periodic and weighted",
        [ours, Entrant("HomCloud", loop)],
        repeats,
    )


def unmatched(bars: NDArray[np.float64], others: NDArray[np.float64]) -> NDArray[np.float64]:
    """The bars that are longer than rounding, and are not among the others."""
    long = bars[bars[:, 3] - bars[:, 2] > ROUNDING]
    distances: NDArray[np.float64] = KDTree(others).query(long)[0]
    return long[distances > ROUNDING]
