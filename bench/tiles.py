"""The exact barcode of every point: uniform, clustered, with radii, and in a periodic cell."""

import re

from clouds import Clouds
from race import Outcome, divcover, race, released, require

MILLION = 1_000_000
WITH_HALOS = "ce2f5c1"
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
    launcher = released(WITH_HALOS, clouds.folder)
    clustered = clouds.clustered(10 * MILLION)
    entrants = [
        divcover("alpha --exact", uniform, every_point, HEAP, "20 million uniform", logged=True),
        divcover(before, uniform, every_point, HEAP, f"{WITH_HALOS}: {before}", launcher),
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
