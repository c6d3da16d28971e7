"""HomCloud's side of the race: the periodic, weighted barcode of each frame, on all cores.

ASE reads the frames. The bars go to a NumPy file as frame, dimension, birth and death, in powers.
"""

import sys
from multiprocessing import Pool

import ase.io
import homcloud.interface as hc
import numpy as np
from ase import Atoms
from numpy.typing import NDArray

RADII = {"Si": 0.375, "O": 1.275}


def bars(numbered: tuple[int, Atoms]) -> NDArray[np.float64]:
    frame, atoms = numbered
    weights = np.array([RADII[symbol] ** 2 for symbol in atoms.symbols])
    diagrams = hc.PDList.from_alpha_filtration(
        np.column_stack([atoms.get_positions(wrap=True), weights]),  # type: ignore[no-untyped-call]
        weight=True,
        periodicity=[(0, side) for side in np.diag(atoms.cell)],
    )
    rows = []
    for dimension in range(3):
        diagram = diagrams.dth_diagram(dimension)
        ends = np.column_stack([diagram.births, diagram.deaths])
        rows.append(np.hstack([np.full((len(ends), 2), [frame, dimension]), ends]))
    return np.vstack(rows)


if __name__ == "__main__":
    with Pool() as pool:
        found = list(pool.imap(bars, enumerate(ase.io.iread(sys.argv[1])), 4))
    np.save(sys.argv[2], np.vstack(found))
