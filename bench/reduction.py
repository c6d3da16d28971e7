"""The Rips reduction alone, against Ripser and giotto-ph on the same landmarks and cores.

Each program runs in a fresh process and is handed the same distance matrix. Memory is read from
/proc, so this needs Linux.
"""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from race import BENCH_JAR, ROOT

Array = NDArray[np.float64]

DATA = ROOT.parent / "shared" / "data"
JAR = ROOT / "jobs" / "target" / "divcover.jar"
PEERS = ("Ripser", "giotto-ph")
JVM_CALLS = 12

# How many cycles each of divcover's entrants finds in a dimension. The peers find none.
CYCLES = {"divcover": 10, "no cycles": 0}

METHOD = f"""\
Times are of the call alone: starting Python or the JVM and reading the matrix count for nobody.
  first   the first call in a process; for divcover it includes loading classes and compiling
  warm    divcover's call number {JVM_CALLS}, as in a run over groups; a peer is only called once
  added   the resident memory that the first call adds; for divcover with garbage and the JIT's own
  whole   the process's peak by then, with the matrix, and the JVM or Python with its imports
The JVM has its default options. divcover keeps doubles and also finds 10 cycles per dimension, but
for the row "no cycles"; the peers round to floats and find none. Figures are medians; each ratio is
to the better peer's."""


@dataclass(frozen=True)
class Case:
    name: str
    cloud: Callable[[], Array]
    landmarks: int
    max_dim: int
    threshold: float = math.inf


@dataclass(frozen=True)
class Measurement:
    """What one process prints. Memory is in bytes, and a bar is [dimension, birth, death]."""

    seconds: list[float]
    base: int
    peak: int
    bars: list[list[float]]

    def figures(self) -> list[float]:
        return [self.seconds[0], self.seconds[-1], (self.peak - self.base) / 1e6, self.peak / 1e6]


def shared(name: str) -> Callable[[], Array]:
    return lambda: np.loadtxt(DATA / name, delimiter=",")


def sphere() -> Array:
    points = np.random.default_rng(1).normal(size=(20_000, 3))
    return np.asarray(points / np.linalg.norm(points, axis=1, keepdims=True))


CASES = (
    Case("patches-k15, 1,000 landmarks, dimension 1", shared("patches-k15.csv"), 1000, 1),
    Case(
        "cyclooctane, 2,000 landmarks, dimension 2, threshold 1",
        shared("cyclooctane.csv"),
        2000,
        2,
        threshold=1,
    ),
    Case("sphere, 300 landmarks, dimension 2", sphere, 300, 2),
)


def landmark_distances(cloud: Array, count: int) -> Array:
    """The distances between the first points of the greedy farthest-point order."""
    gaps = np.full(len(cloud), np.inf)
    chosen = []
    for _ in range(count):
        chosen.append(cloud[np.argmax(gaps)])
        gaps = np.minimum(gaps, np.linalg.norm(cloud - chosen[-1], axis=1))
    landmarks = np.array(chosen)
    return np.array([np.linalg.norm(landmarks - point, axis=1) for point in landmarks])


def peak_bytes() -> int:
    """The most resident memory since the mark was last cleared."""
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def reduce_as_peer(peer: str, file: str, max_dim: int, threshold: float, threads: int) -> None:
    """The peers' counterpart of ReduceLandmarks.java."""
    options: dict[str, object] = {"maxdim": max_dim, "thresh": threshold}
    if peer == "Ripser":
        from ripser import ripser as reduce

        options |= {"distance_matrix": True}
    else:
        from gph import ripser_parallel as reduce

        options |= {"metric": "precomputed", "n_threads": threads}
    flat = np.fromfile(file, dtype="<f8")
    matrix = flat.reshape(math.isqrt(len(flat)), -1)
    Path("/proc/self/clear_refs").write_text("5")
    base = peak_bytes()
    start = time.perf_counter()
    diagrams = reduce(matrix, **options)["dgms"]
    seconds = time.perf_counter() - start
    peak = peak_bytes()
    bars = [[k, *bar] for k, diagram in enumerate(diagrams) for bar in diagram.tolist()]
    print(json.dumps({"seconds": [seconds], "base": base, "peak": peak, "bars": bars}))


def measure(program: str, case: Case, matrix: Path) -> Measurement:
    threshold = json.dumps(case.threshold)  # Java and Python both read "Infinity"
    arguments = [str(matrix), str(case.max_dim), threshold, str(len(os.sched_getaffinity(0)))]
    if program in PEERS:
        command = [sys.executable, __file__, program, *arguments]
    else:
        class_path = f"{BENCH_JAR}{os.pathsep}{JAR}"
        main = "io.divcover.bench.ReduceLandmarks"
        command = ["java", "-cp", class_path, main, *arguments]
        command += [str(JVM_CALLS), str(CYCLES[program])]
    return Measurement(**json.loads(subprocess.check_output(command)))


def check_barcodes(case: Case, results: dict[str, Measurement]) -> None:
    """Rounded to floats as the peers round them, divcover's bars must be exactly theirs."""

    def rounded(result: Measurement) -> list[list[float]]:
        bars = np.array(result.bars, dtype=np.float32).tolist()
        return sorted(bar for bar in bars if bar[1] < bar[2])

    for peer in results:
        if rounded(results[peer]) != rounded(results["divcover"]):
            raise SystemExit(f"{case.name}: the barcodes of divcover and {peer} differ")


def compare(case: Case, repeats: int, scratch: Path) -> None:
    matrix = scratch / "matrix"
    landmark_distances(case.cloud(), case.landmarks).astype("<f8").tofile(matrix)
    rounds = []
    for _ in range(repeats):
        rounds.append({name: measure(name, case, matrix) for name in (*CYCLES, *PEERS)})
        check_barcodes(case, rounds[-1])
    print(f"\n{case.name}: {len(rounds[0]['divcover'].bars):,} bars, equal in all")
    print(f"  {'':10}{'first s':>10}{'warm s':>10}{'added MB':>10}{'whole MB':>10}")
    medians = {}
    for name in rounds[0]:
        columns = zip(*(results[name].figures() for results in rounds), strict=True)
        medians[name] = [statistics.median(column) for column in columns]
        print("  {:10}{:10.3f}{:10.3f}{:10.0f}{:10.0f}".format(name, *medians[name]))
    for name in CYCLES:
        ratios = [own / min(medians[p][i] for p in PEERS) for i, own in enumerate(medians[name])]
        print(f"  {'ratio':10}" + "".join(f"{x:10.2f}" for x in ratios) + f"  {name}", flush=True)


def run(repeats: int) -> None:
    """Prints the comparison on each case, from so many interleaved rounds."""
    print(METHOD)
    with tempfile.TemporaryDirectory() as scratch:
        for case in CASES:
            try:
                compare(case, repeats, Path(scratch))
            except FileNotFoundError as missing:
                if DATA.is_dir():
                    raise
                print(f"\n{case.name}: skipped, {missing}")


if __name__ == "__main__":
    reduce_as_peer(sys.argv[1], sys.argv[2], int(sys.argv[3]), float(sys.argv[4]), int(sys.argv[5]))
