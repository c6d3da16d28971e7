"""divcover from Python: a cold start, and warm calls against ripser.py and GUDHI."""

import importlib
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from ripser import ripser

from alpha import diagrams
from race import ROOT, compared, execute, require

CALLS = 100
POINTS = 200
ALPHA_POINTS = 100_000
WARM_UPS = 2
PACKAGE = str(ROOT / "python" / "src")

FIRST_BARCODE = f"""
import sys
sys.path.insert(0, {PACKAGE!r})
import numpy as np
import divcover
angles = np.random.default_rng(0).uniform(0, 2 * np.pi, {POINTS})
result = divcover.barcode(np.column_stack([np.cos(angles), np.sin(angles)]))
print(result.prominent_bars, len(result.diagrams[1]), "pyspark" in sys.modules)
"""


def cold_start(repeats: int) -> None:
    """Whole processes, against one that only imports ripser.py."""
    execute(sys.executable, "-c", FIRST_BARCODE)  # It leaves the package's bytecode.
    rounds = []
    for _ in range(repeats):
        start = time.perf_counter()
        printed = execute(sys.executable, "-c", FIRST_BARCODE)
        between = time.perf_counter()
        execute(sys.executable, "-c", "import ripser")
        ours, theirs = between - start, time.perf_counter() - between
        require(printed == "[1, 1] 1 False\n", f"the first barcode gave {printed}")
        rounds.append((ours, theirs, ours / theirs))
    ours, theirs, ratio = map(statistics.median, zip(*rounds, strict=True))
    print(f"\nFrom a cold interpreter to the first barcode of {POINTS} points")
    print(f"  {theirs:7.2f} s   1.00 x  importing ripser.py")
    print(f"  {ours:7.2f} s  {ratio:5.2f} x  divcover.barcode")


def timed(call: Callable[[Any], Any], clouds: list[Any]) -> tuple[float, float]:
    """The seconds for all the clouds, and the total length of their loops."""
    start = time.perf_counter()
    loops = [call(cloud)[1] for cloud in clouds]
    return time.perf_counter() - start, sum(float(np.diff(bars).sum()) for bars in loops)


def against_gudhi(alpha: Callable[[Any], Any], repeats: int) -> None:
    random = np.random.default_rng(0)
    rounds = []
    for _ in range(WARM_UPS + repeats):
        clouds = [random.random((ALPHA_POINTS, 3))]
        ours, found = timed(lambda cloud: alpha(cloud).diagrams, clouds)
        theirs, expected = timed(diagrams, clouds)
        require(bool(np.isclose(found, expected)), f"the loops sum to {found}, not {expected}")
        rounds.append((ours, theirs))
    own, others = zip(*rounds[WARM_UPS:], strict=True)
    print(f"\nThe exact barcode of {ALPHA_POINTS:,} points, after {WARM_UPS} rounds to warm up")
    print(f"{compared(own, own)}  divcover.alpha\n{compared(others, own)}  GUDHI")


def main(repeats: int) -> None:
    cold_start(repeats)
    sys.path.insert(0, PACKAGE)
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
    against_gudhi(divcover.alpha, repeats)


if __name__ == "__main__":
    main(int(sys.argv[1]))
