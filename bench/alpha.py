"""GUDHI's side of the race: the exact alpha complex of a Parquet cloud.

Prints, per dimension, the length of the second longest bar, in diameters.
"""

import sys

import gudhi
import numpy as np
import pyarrow.parquet as pq
from numpy.typing import NDArray


def diagrams(points: NDArray[np.float64]) -> list[NDArray[np.float64]]:
    tree = gudhi.AlphaComplex(points=points, precision="fast").create_simplex_tree()
    tree.compute_persistence(homology_coeff_field=2)
    # Its values are squared radii.
    return [2 * np.sqrt(tree.persistence_intervals_in_dimension(d)) for d in range(3)]


def main(path: str) -> None:
    points = np.column_stack([column.to_numpy() for column in pq.read_table(path).columns])
    for bars in diagrams(points):
        print(np.partition(bars[:, 1] - bars[:, 0], -2)[-2])


if __name__ == "__main__":
    main(sys.argv[1])
