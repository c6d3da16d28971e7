"""A hundred calls of divcover.rips on 200 points, against ripser.py, both warm in one process."""

import importlib
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from ripser import ripser

from race import ROOT, require

CALLS = 100
POINTS = 200


def timed(call: Callable[[Any], Any], clouds: list[Any]) -> tuple[float, float]:
    """The seconds for all the clouds, and the total length of their loops."""
    start = time.perf_counter()
    loops = [call(cloud)[1] for cloud in clouds]
    return time.perf_counter() - start, sum(float(np.diff(bars).sum()) for bars in loops)


def main(repeats: int) -> None:
    sys.path.insert(0, str(ROOT / "python" / "src"))
    divcover = importlib.import_module("divcover")

    random = np.random.default_rng(0)
    rounds = []
    for _ in range(1 + repeats):
        # Ripser is far quicker on random squares than on rings.
        clouds = [random.random((POINTS, 2)) for _ in range(CALLS)]
        ours, found = timed(lambda cloud: divcover.rips(cloud).diagrams, clouds)
        theirs, expected = timed(lambda cloud: ripser(cloud)["dgms"], clouds)
        require(bool(np.isclose(found, expected)), f"the loops sum to {found}, not {expected}")
        rounds.append((ours, theirs, ours / theirs))
    ours, theirs, ratio = map(statistics.median, zip(*rounds[1:], strict=True))
    print(f"\n{CALLS} calls on {POINTS} points, after a round to warm up")
    print(f"  {theirs:7.2f} s   1.00 x  ripser.py\n  {ours:7.2f} s  {ratio:5.2f} x  divcover.rips")


if __name__ == "__main__":
    main(int(sys.argv[1]))
