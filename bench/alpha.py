"""GUDHI's side of the race: the exact alpha complex of a Parquet cloud.

Prints, per dimension, the length of the second longest bar, in diameters.
"""

import sys

import gudhi
import numpy as np
import pyarrow.parquet as pq


def main(path: str) -> None:
    points = np.column_stack([column.to_numpy() for column in pq.read_table(path).columns])
    tree = gudhi.AlphaComplex(points=points, precision="fast").create_simplex_tree()
    tree.compute_persistence(homology_coeff_field=2)
    for dimension in range(3):
        # Its values are squared radii.
        births, deaths = 2 * np.sqrt(tree.persistence_intervals_in_dimension(dimension)).T
        print(np.partition(deaths - births, -2)[-2])


if __name__ == "__main__":
    main(sys.argv[1])
