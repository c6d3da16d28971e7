"""Runs divcover against the cost of reading its input, and against its peers."""

import argparse
import math
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import pyarrow.parquet as pq

import reduction
import remote
import sketches
import sources
import tiles
from clouds import NOISE, Clouds
from race import (
    HEAP,
    LAUNCHER,
    RELEASE,
    Entrant,
    Outcome,
    compared,
    divcover,
    execute,
    has_shape,
    pinned,
    race,
    released,
    require,
    scan,
)

MILLION = 1_000_000
NERVE = "nerve --max-dim 2"
RIPS = "rips --max-dim 2"
SMALL_HEAP = ("--driver-memory", "4g")


def certain(*counts: int) -> Callable[[Outcome], str]:
    def check(run: Outcome) -> str:
        found = run.summary["certainBars"]
        require(found == list(counts), f"the certain bars are {found}, not {counts}")
        return f"certain {found}, r = {run.summary['offset'] / 2:.3f}"

    return check


def stands_out(dimension: int) -> Callable[[Outcome], str]:
    def check(run: Outcome) -> str:
        first, second, *_ = [*run.lengths(dimension), 0.0, 0.0]
        require(first > 2 * second, f"no bar of dimension {dimension} stands out")
        return f"{run.summary['cells']} cells, bars {first:.2f} and {second:.2f} long"

    return check


def one_piece(run: Outcome) -> str:
    require(run.summary["certainBars"][0] == 1, "the cloud is not one piece")
    return f"{run.summary['cells']} cells"


def one_piece_stands_out(run: Outcome) -> str:
    found = run.summary["prominentBars"]
    require(found[0] == 1, f"{found} stand out")
    return f"{found} stand out"


VOID = stands_out(2)
SPHERE = certain(1, 0, 1)


def small(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 2000, "csv")
    entrants = [scan(path, "x double, y double, z double"), divcover(NERVE, path, VOID)]
    race("2,000 points in CSV", [*entrants, divcover(RIPS, path, SPHERE)], repeats)


def ten_million(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 10 * MILLION)
    sweep = f"{NERVE} --division ellipsoid --anchors sweep --resolution 0.4"
    entrants = [divcover(NERVE, path, VOID), divcover(RIPS, path, SPHERE)]
    race("10 million points", [scan(path), *entrants, divcover(sweep, path, VOID)], repeats)
    torus = clouds.generated("torus", 10 * MILLION)
    entrants = [scan(torus), divcover(f"{RIPS} --landmarks 500", torus, certain(1, 2, 1))]
    race("10 million points of a flat torus", entrants, repeats)


def hundred_million(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 100 * MILLION)
    entrants = [scan(path), divcover(NERVE, path, VOID), divcover(RIPS, path, SPHERE)]
    race("100 million points", entrants, repeats)
    before = divcover(NERVE, path, VOID, name=RELEASE, launcher=released(RELEASE, clouds.folder))
    race("The same against an earlier release", [before, divcover(NERVE, path, VOID)], repeats)


def text(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 20 * MILLION, "csv")
    entrants = [scan(path, "x double, y double, z double"), divcover("nerve", path, one_piece)]
    race("20 million points in CSV", entrants, repeats)


def wide(clouds: Clouds, repeats: int) -> None:
    for as_array, layout in ((False, "128 columns"), (True, "one array column")):
        path = clouds.wide_torus(2 * MILLION, as_array)
        entrants = [scan(path), divcover("rips", path, certain(1, 2))]
        race(f"2 million points in 128 dimensions, as {layout}", entrants, repeats)


def embeddings(clouds: Clouds, repeats: int) -> None:
    for name, path, shape in (
        ("near a torus", clouds.wide_torus(2 * MILLION, as_array=True), [1, 2]),
        ("of a noisy sphere", clouds.noisy_sphere(2 * MILLION), [1, 0, 1]),
    ):
        entrants = [scan(path), divcover("barcode", path, has_shape(shape))]
        race(f"2 million vectors of 128 {name}", entrants, repeats)
    for name, path, shape in (
        ("The digits 0, 4 and 6", clouds.digits(0, 4, 6), [3, 0]),
        ("Three photographs in 180 turns each", clouds.turned_images(180), [3, 3]),
    ):
        race(name, [divcover("barcode", path, has_shape(shape))], 1)


def sketch(clouds: Clouds, repeats: int) -> None:
    for name, path in (
        ("100 million points", clouds.generated("sphere", 100 * MILLION)),
        ("2 million vectors of 128", clouds.wide_torus(2 * MILLION, as_array=True)),
        ("400,000 vectors of 768", clouds.noisy_sphere(400_000, 768)),
    ):
        race(name, [scan(path), sketches.made_from(path)], repeats)
    for points, width in ((1_255_000, 3), (10_000, 768)):
        month = sketches.month(clouds.folder, points, width)
        race(f"30 full sketches of {width} coordinates", [sketches.made_from(month)], repeats)


def connect(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 100 * MILLION)
    fewer = clouds.generated("sphere", 10 * MILLION)
    with remote.server() as url:
        entrants = remote.against_a_count(url, path, 100 * MILLION)
        race("Over Spark Connect, while the server warms up", entrants, 1)
        race("100 million points over Spark Connect", entrants, repeats)
        race("10 million points over Spark Connect", remote.against_sql(url, fewer), repeats)


def billion(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 1000 * MILLION)
    entrants = [scan(path, spark=SMALL_HEAP), divcover("alpha", path, SPHERE, SMALL_HEAP)]
    race("A billion points on a 4 GB heap", entrants, repeats)


def spill(clouds: Clouds, repeats: int) -> None:
    entrants = [
        divcover(NERVE, clouds.generated("sphere", n * MILLION), VOID, SMALL_HEAP, f"{n} million")
        for n in (100, 500)
    ]
    race(f"{NERVE} on a 4 GB heap; 5 x is the same time per point", entrants, repeats)


def alpha(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("cube", MILLION, noise=0)
    longest: list[float] = []

    def is_exact(run: Outcome) -> str:
        require(run.summary["offset"] == 0, "the barcode is not exact")
        longest[:] = [sorted(run.lengths(dimension))[-2] for dimension in range(3)]
        return f"{sum(run.summary['bars']):,} bars"

    def gudhi(_: Path) -> Callable[[], str]:
        found = execute(sys.executable, Path(__file__).with_name("alpha.py"), path).split()
        same = all(
            math.isclose(float(a), b, rel_tol=1e-6) for a, b in zip(found, longest, strict=True)
        )
        require(same, f"the second longest bars are {longest}, and GUDHI's are {found}")
        return lambda: "the same second longest bar in each dimension"

    # A JVM fills whatever heap it has, so it gets a little less than GUDHI takes.
    ours = divcover(f"alpha --landmarks {MILLION}", path, is_exact, ("--driver-memory", "2800m"))
    race("The exact barcode of 1 million points", [ours, Entrant("GUDHI", gudhi)], repeats)


def one_read(clouds: Clouds, repeats: int) -> None:
    for shape, noise, check in (("sphere", NOISE, SPHERE), ("voids", 0, certain(1, 0, 125))):
        path = clouds.generated(shape, 100 * MILLION, noise=noise)
        entrants = [scan(path), *(divcover(name, path, check) for name in ("alpha", "barcode"))]
        race(f"100 million points of {shape}", entrants, repeats)


def timing_the_driver(
    check: Callable[[Outcome], str], seconds: list[float]
) -> Callable[[Outcome], str]:
    """The same check, which also notes the time of all that follows the read."""

    def timed(run: Outcome) -> str:
        seconds.append(sum(s for phase, s in run.summary["seconds"].items() if phase != "read"))
        return check(run)

    return timed


def density(clouds: Clouds, repeats: int) -> None:
    before = released(RELEASE, clouds.folder)
    for shape, noise, expected in (
        ("sphere", NOISE, [1, 0, 1]),
        ("sphere", 0.3, [1, 0, 1]),
        ("voids", 0, [1, 0, 125]),
    ):
        path = clouds.generated(shape, 100 * MILLION, noise=noise)
        theirs: list[float] = []
        ours: list[float] = []
        check = timing_the_driver(one_piece_stands_out, theirs)
        entrants = [
            divcover("barcode", path, check, name=RELEASE, launcher=before),
            divcover("barcode", path, timing_the_driver(has_shape(expected), ours)),
        ]
        race(f"barcode on 100 million points of {shape}, noise {noise}", entrants, repeats)
        print(f"{compared(ours, theirs)}  the driver's part")


def growth(clouds: Clouds, repeats: int) -> None:
    entrants = [
        divcover(
            f"nerve --delta 0.05 --cells {cells}",
            clouds.generated("sphere", n * MILLION),
            one_piece,
            name=f"{n} million points, {cells} cells",
        )
        for n, cells in ((10, 256), (100, 256), (10, 2560))
    ]
    race("Ten times the points, and ten times the cells", entrants, repeats)


def cores(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 100 * MILLION)
    ours = divcover(NERVE, path, VOID)
    race("100 million points, pinned", [pinned(ours, 2), pinned(ours, 1)], repeats)


def groups(clouds: Clouds, repeats: int) -> None:
    def all_finish(run: Outcome) -> str:
        loops = [group["bars"][1] for group in run.summary["groups"]]
        require(len(loops) == 10_000 and min(loops) >= 1, "a group has no loop")
        return f"certain {run.summary['certainBars']}"

    path = clouds.rings(10_000, 1000)
    commands = ("nerve", "rips --landmarks 200")
    entrants = [divcover(f"{command} --group-by sensor", path, all_finish) for command in commands]
    race("10,000 groups of 1,000 points", [scan(path), *entrants], repeats)


def features(clouds: Clouds, repeats: int) -> None:
    path = clouds.squares(5000, 500)
    longest: list[float] = []

    def ours(out: Path) -> Callable[[], str]:
        vectors = out.with_name("features")
        options = ["--group-by", "sensor", "--cycles", "0", "--quiet"]
        execute(LAUNCHER, *HEAP, "rips", path, *options, "--out", out)
        execute(LAUNCHER, *HEAP, "features", out, "--range=0,0.25", "--quiet", "--out", vectors)

        def remark() -> str:
            longest[:] = pq.read_table(vectors, columns=["longest_1"])[0].to_pylist()
            return f"{len(longest):,} rows"

        return remark

    def theirs(_: Path) -> Callable[[], str]:
        count, total = execute(sys.executable, Path(__file__).with_name("loop.py"), path).split()
        same = int(count) == len(longest) and math.isclose(float(total), sum(longest), rel_tol=1e-6)
        require(same, f"the longest loops sum to {sum(longest)}, and ripser.py's to {total}")
        return lambda: "the same sum of the longest loops"

    entrants = [Entrant("rips, then features", ours), Entrant("ripser.py and persim", theirs)]
    race("Features for 5,000 clouds of 500 points", entrants, repeats)


def distances(clouds: Clouds, repeats: int) -> None:
    runs = [clouds.folder / f"cube-run-{seed}" for seed in (1, 2)]
    for seed, run in enumerate(runs):
        if not run.exists():
            path = run.with_suffix(".parquet")
            execute(LAUNCHER, "generate", "cube", "--points=33000", f"--seed={seed}", "--out", path)
            execute(LAUNCHER, "alpha", path, "--out", run)

    def entrant(distance: str) -> Entrant:
        def run(_: Path) -> Callable[[], str]:
            lines = execute(LAUNCHER, *HEAP, "compare", *runs, "--distance", distance).split()[1:]
            require(all(0 < float(line[2:]) < math.inf for line in lines), f"it printed {lines}")
            return lambda: " ".join(lines)

        return Entrant(distance, run)

    entrants = [entrant("bottleneck"), entrant("wasserstein")]
    race("compare, with 33,000 pieces, 100,000 loops and 60,000 voids", entrants, repeats)


def calls(_: Clouds, repeats: int) -> None:
    print(execute(sys.executable, Path(__file__).with_name("calls.py"), str(repeats)), end="")


def reduce(_: Clouds, repeats: int) -> None:
    reduction.run(repeats)


ALL = (
    small,
    ten_million,
    hundred_million,
    text,
    wide,
    embeddings,
    sketch,
    connect,
    alpha,
    tiles.exact,
    tiles.radii,
    tiles.frames,
    one_read,
    sources.tables,
    sources.large_groups,
    sources.series,
    density,
    growth,
    cores,
    groups,
    features,
    distances,
    calls,
    reduce,
    spill,
    billion,
)
CASES = {case.__name__.replace("_", "-"): case for case in ALL}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("cases", nargs="*", help=f"of {', '.join(CASES)}; by default all")
    parser.add_argument("--repeats", type=int, default=3, help="rounds of each race (3)")
    parser.add_argument("--data", type=Path, help="keep the inputs (up to 60 GB) in this folder")
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    print(f"{os.cpu_count()} cores. Whole processes: median seconds, and ratios to the first.")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.data or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        # The launcher sets itself up on first use, which no race should pay for.
        Clouds(Path(scratch)).generated("circle", 10, "csv")
        for name in options.cases or CASES:
            CASES[name](Clouds(folder), options.repeats)


if __name__ == "__main__":
    main()
