"""Times whole processes in turn, so that a drift in the machine's speed hits all of them alike."""

import csv
import json
import os
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
LAUNCHER = str(ROOT / "submit-scripts" / "divcover")
BENCH_JAR = str(ROOT / "bench" / "target" / "bench.jar")
# An earlier release. It has no density, and its exact barcode needs a threshold.
RELEASE = "ce2f5c1"
TIMEOUT_SECONDS = 3600
HEAP = ("--driver-memory", "12g")


@dataclass(frozen=True)
class Outcome:
    """What a divcover run stored, and what it logged."""

    summary: dict[str, Any]
    folder: Path
    log: str = ""

    def lengths(self, dimension: int) -> list[float]:
        """The lengths of a dimension's bars, longest first."""
        with (self.folder / "barcode.csv").open() as file:
            rows = [row for row in csv.DictReader(file) if int(row["dimension"]) == dimension]
        return [float(row["death"]) - float(row["birth"]) for row in rows]


@dataclass(frozen=True)
class Entrant:
    """A process to time. `run` gets a scratch path, and returns a check that gives a remark."""

    name: str
    run: Callable[[Path], Callable[[], str]]


# The most resident memory of each process that has been run, in kB as Linux gives it.
peaks: list[int] = []


def execute(*command: str | Path) -> str:
    return execute_logged(command, {})[0]


def execute_logged(command: Sequence[str | Path], variables: dict[str, str]) -> tuple[str, str]:
    """Runs a command with some more variables set. Returns its output, and its errors."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(command, stdout=out, stderr=errors, env=os.environ | variables)
        watch = threading.Timer(TIMEOUT_SECONDS, process.kill)
        watch.daemon = True
        watch.start()
        _, status, usage = os.wait4(process.pid, 0)
        watch.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        peaks.append(usage.ru_maxrss)
        out.seek(0)
        errors.seek(0)
        said = errors.read()
        require(process.returncode == 0, f"{command} exited with {process.returncode}: {said}")
        if "DIVCOVER_LOG_PASSES" in os.environ:
            print(said, end="")
        return out.read(), said


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise SystemExit(f"bench: {complaint}")


def has_shape(expected: list[int]) -> Callable[[Outcome], str]:
    def check(run: Outcome) -> str:
        found = run.summary["shape"]
        require(found == expected, f"the shape is {found}, not {expected}")
        return f"{found} from the {run.summary['shapeFrom']}"

    return check


def checked(out: Path, check: Callable[[Outcome], str], log: str = "") -> str:
    """Checks a stored run. The remark has the seconds of its phases."""
    summary = json.loads((out / "summary.json").read_text())
    phases = ", ".join(f"{phase} {s:.1f}" for phase, s in summary["seconds"].items())
    return f"{check(Outcome(summary, out, log))}; {phases}"


def program(name: str, *arguments: str | Path, spark: Sequence[str] = HEAP) -> str:
    """Runs one of the benchmark's Spark programs, and returns its output."""
    main = ("--class", f"io.divcover.bench.{name}", "--jars", BENCH_JAR)
    return execute(LAUNCHER, *spark, *main, *arguments)


def divcover(
    arguments: str,
    path: Path,
    check: Callable[[Outcome], str],
    spark: Sequence[str] = HEAP,
    name: str = "",
    launcher: str | Path = LAUNCHER,
    logged: bool = False,
) -> Entrant:
    def run(out: Path) -> Callable[[], str]:
        command = (launcher, *spark, *arguments.split(), path, "--quiet", "--out", out)
        _, log = execute_logged(command, {"DIVCOVER_LOG_PASSES": "info"} if logged else {})

        return lambda: checked(out, check, log)

    return Entrant(name or arguments, run)


def released(commit: str, folder: Path) -> Path:
    """The launcher of an earlier commit, which is checked out in a folder and built."""
    checkout = folder / commit
    if not checkout.exists():
        execute("git", "clone", "--quiet", "--no-checkout", ROOT, checkout)
        execute("git", "-C", checkout, "checkout", "--quiet", commit)
    launcher = checkout / "submit-scripts" / "divcover"
    with tempfile.TemporaryDirectory() as scratch:
        execute(launcher, "generate", "circle", "--points=10", "--out", Path(scratch) / "a.csv")
    return launcher


def scan(path: Path, *schema: str, spark: Sequence[str] = HEAP, name: str = "the scan") -> Entrant:
    form = "csv" if schema else "delta" if (path / "_delta_log").exists() else "parquet"

    def run(_: Path) -> Callable[[], str]:
        bounds = [float(x) for x in program("Scan", form, path, *schema, spark=spark).split()]

        def remark() -> str:
            require(bounds[0] < bounds[1], f"the scan of {path} found no range")
            return f"{len(bounds)} bounds"

        return remark

    return Entrant(name, run)


def pinned(entrant: Entrant, cores: int) -> Entrant:
    """The same on so many cores alone, its JVM's compiler and collector too. Needs Linux."""

    def run(out: Path) -> Callable[[], str]:
        allowed = os.sched_getaffinity(0)
        os.sched_setaffinity(0, sorted(allowed)[:cores])
        try:
            return entrant.run(out)
        finally:
            os.sched_setaffinity(0, allowed)

    return Entrant(f"{entrant.name}, on {cores} of the cores", run)


def race(title: str, entrants: Sequence[Entrant], repeats: int) -> None:
    """Prints each median, and the median of its ratios to the first entrant of the same round."""
    seconds: list[list[float]] = [[] for _ in entrants]
    remarks = [""] * len(entrants)
    for _ in range(repeats):
        for lane, entrant in enumerate(entrants):
            with tempfile.TemporaryDirectory() as scratch:
                peaks.clear()
                start = time.perf_counter()
                check = entrant.run(Path(scratch) / "run")
                seconds[lane].append(time.perf_counter() - start)
                remarks[lane] = f"{check()}; {max(peaks) / 2**20:.1f} GiB at most"
    print(f"\n{title}")
    for entrant, own, remark in zip(entrants, seconds, remarks, strict=True):
        print(f"{compared(own, seconds[0])}  {entrant.name}\n{'':20}{remark}", flush=True)


def compared(own: Sequence[float], others: Sequence[float]) -> str:
    """The median of some seconds, and of their ratios to the others of the same rounds."""
    ratios = [mine / other for mine, other in zip(own, others, strict=True)]
    return (
        f"  {statistics.median(own):7.1f} s  {statistics.median(ratios):5.2f} x "
        f"({min(ratios):.2f} to {max(ratios):.2f})"
    )
