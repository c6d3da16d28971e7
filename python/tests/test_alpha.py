"""alpha against GUDHI's exact alpha complex, and barcode."""

import os

import gudhi
import numpy as np
import pandas as pd
import pytest

import divcover

pytestmark = pytest.mark.usefixtures("spark")


def ordered(bars):
    """Without those that are only rounding, and in an order that rounding leaves alone."""
    bars = bars[bars[:, 1] > bars[:, 0] * (1 + 1e-9)]
    return bars[np.lexsort(np.round(bars, 10).T)]


@pytest.mark.parametrize("name", ["circle-300.csv", "sphere-1000.csv", "dragon-1000.txt"])
def test_the_barcode_of_all_the_points_is_that_of_gudhi(checkout, name):
    path = checkout.parent / "shared" / "data" / name
    if not path.exists() and os.environ.get("CI") != "true":
        pytest.skip(f"no reference data in {path.parent}")
    points = np.loadtxt(path, delimiter="," if name.endswith(".csv") else None)
    tree = gudhi.AlphaComplex(points=points, precision="exact").create_simplex_tree()
    tree.compute_persistence(homology_coeff_field=3)
    diagrams = divcover.alpha(points, field=3).diagrams
    assert len(diagrams) == points.shape[1]
    for dimension, diagram in enumerate(diagrams):
        squared_radii = tree.persistence_intervals_in_dimension(dimension)
        np.testing.assert_allclose(ordered(diagram), ordered(2 * np.sqrt(squared_radii)), 1e-11)


def test_barcode_gives_the_shape_and_its_holes(ring):
    with pytest.warns(UserWarning, match="dropped 1 of 61"):
        result = divcover.barcode(np.add([*ring, [50, 50]], [5, 7]), densest="auto")
    assert result.prominent_bars == [1, 1]
    np.testing.assert_allclose(result.holes[["volume", "x1", "x2"]], [[3.1359, 5, 7]], 1e-4)


def test_a_barcode_of_many_bars_arrives_whole(tmp_path):
    result = divcover.alpha(np.random.default_rng(1).random((110_000, 2)))
    result.save(tmp_path / "run")
    stored = np.loadtxt(tmp_path / "run" / "barcode.csv", delimiter=",", skiprows=1)
    assert len(stored) > 200_000
    np.testing.assert_array_equal(result.barcode.drop(columns="prominent"), stored)


def test_exact_alpha_gives_all_its_bars_and_numbers_those_that_are_listed(tmp_path):
    points = np.random.default_rng(1).random((4000, 3))
    divcover.alpha(points, exact=True, threshold=0.2, periodic=[1, 1, 1]).save(tmp_path / "run")
    result = divcover.load(tmp_path / "run")
    assert [np.isinf(diagram[:, 1]).sum() for diagram in result.diagrams[:2]] == [1, 3]
    assert len(result.barcode) == result.all_bars().count()
    listed = pd.read_csv(tmp_path / "run" / "barcode.csv", float_precision="round_trip")
    assert len(listed) < len(result.barcode)
    numbered = result.barcode.dropna(subset="bar")
    np.testing.assert_array_equal(numbered.drop(columns="prominent").to_numpy(float), listed)
    assert list(result.barcode.groupby("dimension")["prominent"].sum()) == result.prominent_bars


def ends_and_lengths(powers):
    """Each in order, without the bars that are only rounding."""
    births, deaths = powers[powers[:, 1] > powers[:, 0] + 1e-12].T
    return np.sort([births, deaths, deaths - births])


def cloud(kind, random):
    if kind == "lattice":
        return np.argwhere(random.random((14, 14, 14)) < 0.7) / 14
    points = random.random((2000, 3))
    if kind == "clustered":
        return points * 0.05 ** random.integers(3, size=(2000, 1)) + random.integers(
            2, size=(2000, 1)
        )
    return points * [1, 1, 0] if kind == "coplanar" else points


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("kind", ["uniform", "clustered", "lattice", "coplanar"])
def test_many_tiles_give_every_bar_of_gudhi(kind, weighted):
    random = np.random.default_rng(1)
    points = cloud(kind, random)
    radii = random.choice([0.01, 0.03, 0.06], len(points)) if weighted else None
    weights = None if radii is None else radii**2
    tree = gudhi.AlphaComplex(
        points=points, weights=weights, precision="exact"
    ).create_simplex_tree()
    tree.compute_persistence(homology_coeff_field=3)
    diagrams = divcover.alpha(points, exact=True, radius=radii, tile_points=150, field=3).diagrams
    for dimension, diagram in enumerate(diagrams):
        expected = tree.persistence_intervals_in_dimension(dimension).reshape(-1, 2)
        found = ends_and_lengths(diagram * abs(diagram) / 4)
        np.testing.assert_allclose(found, ends_and_lengths(expected), 1e-10, 1e-14)


def test_radii_by_name_and_a_cell_as_a_matrix():
    salt = pd.DataFrame({"element": ["Na", "Cl"], "x": [0, 0.5], "y": [0, 0.5], "z": [0, 0.5]})
    cell = (1 - np.eye(3)) / 2
    named = divcover.barcode(salt, radii={"Na": 0.125, "Cl": 0.25}, cell=cell)
    given = divcover.alpha(salt, radius=[0.125, 0.25], cell=cell)
    assert [np.isinf(diagram[:, 1]).sum() for diagram in named.diagrams] == [1, 3, 3]
    assert sorted(named.diagrams[0][:, 0]) == [-0.5, -0.25]
    pd.testing.assert_frame_equal(named.barcode, given.barcode)
    with pytest.raises(ValueError, match='has "Cl" in column "element", and `radii` has only'):
        divcover.alpha(salt, radii={"Na": 0.125})
    with pytest.raises(ValueError, match="3 radii for 2 points"):
        divcover.alpha(salt, radius=[1, 2, 3])
