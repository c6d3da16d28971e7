"""The peers' side of the race for features: ripser.py and persim on each group, on all cores.

Prints the number of groups, and the sum of their longest loops.
"""

import sys
from multiprocessing import Pool

import numpy as np
import pyarrow.parquet as pq
from numpy.typing import NDArray
from persim import PersistenceImager, PersLandscapeApprox
from persim.persistent_entropy import persistent_entropy
from ripser import ripser

HIGH = 0.25
PIXEL = HIGH / 20
IMAGER = PersistenceImager(
    birth_range=(0, HIGH),
    pers_range=(0, HIGH),
    pixel_size=PIXEL,
    kernel_params={"sigma": [[PIXEL**2, 0], [0, PIXEL**2]]},
)


def features(points: NDArray[np.float64]) -> NDArray[np.float64]:
    parts = []
    scales = np.linspace(0, HIGH, 100)[:, None]
    for diagram in ripser(points)["dgms"]:
        bars = diagram[np.isfinite(diagram[:, 1])]
        landscapes = np.zeros((5, 100))
        found = PersLandscapeApprox(0, HIGH, 100, [bars], 0).values[:5]
        if found.ndim == 2:
            landscapes[: len(found)] = found
        betti = ((diagram[:, 0] <= scales) & (scales < diagram[:, 1])).sum(axis=1)
        totals = [persistent_entropy(bars)[0], np.diff(bars).sum(), np.diff(bars).max()]
        parts += [betti, landscapes.ravel(), IMAGER.transform(bars).ravel(), totals]
    return np.hstack(parts)


def main(path: str) -> None:
    table = pq.read_table(path).sort_by("sensor")
    points = np.column_stack([table["x"], table["y"]])
    starts = np.flatnonzero(np.diff(table["sensor"].to_numpy())) + 1
    with Pool() as pool:
        vectors = np.array(pool.map(features, np.split(points, starts), chunksize=20))
    print(len(vectors), vectors[:, -1].sum())


if __name__ == "__main__":
    main(sys.argv[1])
