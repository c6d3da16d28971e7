"""The shape of real vectors with many coordinates."""

import numpy as np
import pytest
from sklearn.datasets import load_digits
from sklearn.decomposition import PCA
from sklearn.metrics import adjusted_rand_score

import divcover

pytestmark = pytest.mark.usefixtures("in_process")


@pytest.fixture(scope="module")
def digits():
    pixels, names = load_digits(return_X_y=True)
    chosen = np.isin(names, [0, 4, 6])
    return pixels[chosen], names[chosen]


def test_three_digits_are_three_pieces_that_label_new_rows(digits):
    pixels, names = digits
    result = divcover.barcode(pixels[:450])
    assert result.shape == [3, 0]
    assert result.shape_from in ("density", "graph")
    assert adjusted_rand_score(names[450:], result.labels(pixels[450:])["graph_piece"]) > 0.95


def test_a_projection_is_that_of_scikit_learn(digits):
    pixels, _ = digits
    ours = divcover.alpha(pixels, project=2)
    theirs = divcover.alpha(PCA(2, svd_solver="full").fit_transform(pixels))
    assert list(ours.sites.columns) == ["site", "pc1", "pc2"]
    np.testing.assert_allclose(ours.diagrams[1][:20], theirs.diagrams[1][:20], rtol=1e-8)
