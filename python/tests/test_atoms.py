"""ASE's Atoms, the files that ASE writes of them, and the atoms that form a hole."""

import ase.io
import numpy as np
import pytest
from ase.spacegroup import crystal

import divcover

RADII = {"Si": 0.375, "O": 1.275}


def zeolite(seed, stretch=1.0):
    """Zeolite A, by the coordinates of the IZA's database. Its windows are rings of 16 atoms."""
    basis = [(0, 0.1823, 0.3684), (0, 0.2122, 0.5), (0.1103, 0.1103, 0.3384), (0, 0.2967, 0.2967)]
    cell = [11.919 * stretch] * 3 + [90] * 3
    atoms = crystal(["Si", "O", "O", "O"], basis, spacegroup=221, cellpar=cell).repeat(2)
    atoms.rattle(0.04, seed=seed)
    return atoms


@pytest.mark.parametrize("radii", [None, RADII])
def test_the_windows_of_a_zeolite_are_rings_of_bonded_atoms(radii):
    atoms = zeolite(1)
    with pytest.warns(UserWarning, match="periodic cell from the input"):
        result = divcover.barcode(atoms, radii=radii, cycles=0)
    loops = result.barcode.query("dimension == 1 and death < inf")
    # Of the 24 windows, 7 close the 8 large cages off, and 3 the channels through the cell.
    bars = loops["bar"].head(14)

    cycles = result.locate(atoms, bars, id=True).cycles

    assert list(cycles.groupby("bar")["atom"].nunique()) == [16] * 14
    ends = cycles["atom"].to_numpy(int).reshape(-1, 2)
    assert max(atoms.get_distance(a, b, mic=True) for a, b in ends) < 1.9
    steps = np.diff(cycles[["x", "y", "z"]].to_numpy().reshape(-1, 2, 3), axis=1)
    assert np.linalg.norm(steps, axis=2).max() < 1.9


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_list_of_atoms_equals_its_file_and_each_frame_alone(spark, tmp_path):
    frames = [zeolite(frame, 1 + frame / 50) for frame in range(3)]
    frames[2].set_cell(np.add(frames[2].cell, [[0, 0, 0], [3, 0, 0], [-2, 1, 0]]), scale_atoms=True)
    ase.io.write(tmp_path / "frames.xyz.gz", frames)

    listed = divcover.alpha(frames, elements="O", cycles=0)
    read = divcover.alpha(tmp_path / "frames.xyz.gz", elements="O", cycles=0)

    for number, frame in enumerate(frames):
        oxygen = frame.positions[frame.symbols == "O"]
        alone = divcover.alpha(oxygen, cell=frame.cell[:], cycles=0).diagrams
        for k in range(3):
            np.testing.assert_array_equal(listed.group_diagrams[(str(number),)][k], alone[k])
            np.testing.assert_allclose(
                read.group_diagrams[(str(number),)][k][:20], alone[k][:20], 1e-6
            )
    bar = int(read.barcode.query("frame == '2' and dimension == 1 and death < inf")["bar"].iloc[0])
    in_file = read.locate(tmp_path / "frames.xyz.gz", bar, group=2, id="atom").cycles
    in_list = listed.locate(frames, bar, group=2, id=True).cycles
    assert set(in_file["atom"].astype(int)) == set(in_list["atom"])
    assert in_list["atom"].nunique() == 8


def test_locate_adds_the_columns_that_the_run_added(ring):
    radii = np.linspace(0, 0.01, len(ring))
    result = divcover.alpha(ring, radius=radii, id=True, cycles=0)
    rows = result.locate(ring, len(ring), radius=radii).cycles["row"]
    assert set(rows) == set(range(len(ring)))
    with pytest.raises(ValueError, match="not the input that the run analysed"):
        result.locate(ring, len(ring), radius=2 * radii)
