"""barcode on what is not a plain file: DataFrames, tables, groups and series."""

from collections.abc import Callable
from pathlib import Path

from clouds import Clouds
from race import (
    HEAP,
    Entrant,
    Outcome,
    checked,
    divcover,
    execute,
    has_shape,
    program,
    race,
    require,
    scan,
)

MILLION = 1_000_000
SPHERE = has_shape([1, 0, 1])
DELTA_JARS = ("delta-spark_2.12", "delta-storage")
DELTA_VERSION = "3.3.2"


def delta_options(folder: Path) -> tuple[str, ...]:
    """Spark's options for Delta, whose jars Maven fetches."""
    jars = [folder / f"{name}-{DELTA_VERSION}.jar" for name in DELTA_JARS]
    for name, jar in zip(DELTA_JARS, jars, strict=True):
        if not jar.exists():
            wanted = (f"-Dartifact=io.delta:{name}:{DELTA_VERSION}", f"-DoutputDirectory={folder}")
            execute("mvn", "--batch-mode", "--non-recursive", "dependency:copy", *wanted)
    return (
        *HEAP,
        *("--driver-class-path", ":".join(map(str, jars))),
        *("--conf", "spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension"),
        *(
            "--conf",
            "spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
        ),
    )


def as_delta(files: Path, spark: tuple[str, ...]) -> Path:
    """A Delta table of the same files."""
    table = files.with_suffix(".delta").resolve()
    if not table.exists():
        table.mkdir()
        for file in files.glob("*.parquet"):
            (table / file.name).hardlink_to(file)
        program("Sql", f"CONVERT TO DELTA parquet.`{table}` NO STATISTICS", spark=spark)
    return table


def tables(clouds: Clouds, repeats: int) -> None:
    path = clouds.generated("sphere", 100 * MILLION)

    def frame(out: Path) -> Callable[[], str]:
        program("FrameBarcode", path, out)
        return lambda: checked(out, SPHERE)

    race("A DataFrame of 100 million points", [scan(path), Entrant("barcode", frame)], repeats)
    spark = delta_options(clouds.folder)
    table = as_delta(path, spark)
    entrants = [scan(table, spark=spark), divcover("barcode", table, SPHERE, spark)]
    race("A Delta table of 100 million points", entrants, repeats)


def large_groups(clouds: Clouds, repeats: int) -> None:
    def all_spheres(run: Outcome) -> str:
        shapes = [group["shape"] for group in run.summary["groups"]]
        require(shapes == 10 * [[1, 0, 1]], f"the shapes are {shapes}")
        return "ten spheres"

    path = clouds.spheres(10, 10 * MILLION)
    entrants = [
        divcover("barcode --columns x,y,z", path, SPHERE),
        divcover("barcode --group-by sensor", path, all_spheres),
    ]
    race("Ten groups of 10 million points", entrants, repeats)


def series(clouds: Clouds, repeats: int) -> None:
    path = clouds.sine(50 * MILLION).resolve()

    def sort(_: Path) -> Callable[[], str]:
        program("Sql", f"SELECT * FROM parquet.`{path}` ORDER BY t")
        return lambda: "the rows are dropped"

    ours = divcover("barcode --delay 3 --lag 1 --order-by t", path, has_shape([1, 1, 0]))
    race("A series of 50 million rows", [Entrant("Spark's sort", sort), ours], repeats)
