"""Vectors and distances against GUDHI's, and the way back from a barcode to the rows."""

import gudhi.hera
import numpy as np
import pandas as pd
import pytest
from gudhi.representations import BettiCurve, Entropy, Landscape, PersistenceImage
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.linalg import Vectors

import divcover
from divcover.ml import TopologyFeatures

PARTS = ("betti", "landscape", "image", "entropy", "total", "longest")


def cloud(seed, size):
    return np.random.default_rng(seed).random((size, 2))


def finite(diagram):
    return diagram[np.isfinite(diagram[:, 1])]


@pytest.fixture(scope="module")
def result(spark):
    return divcover.rips(cloud(0, 200))


@pytest.mark.parametrize("dimension", [0, 1])
def test_the_vectors_are_gudhis(result, dimension):
    row = result.features(range=(0.02, 0.3), steps=50).first()
    betti, landscape, image, entropy, total, longest = (row[f"{p}_{dimension}"] for p in PARTS)
    bars = finite(result.diagrams[dimension])

    grid = np.linspace(0.02, 0.3, 50)
    curve = BettiCurve(predefined_grid=grid).fit_transform([result.diagrams[dimension]])[0]
    np.testing.assert_array_equal(betti, curve)
    # GUDHI's tents are higher by a factor of the root of 2.
    tents = Landscape(5, 50, [0.02, 0.3], keep_endpoints=True)(bars) / np.sqrt(2)
    np.testing.assert_allclose(landscape, tents, atol=1e-12)
    picture = PersistenceImage(0.3 / 19, lambda bar: bar[1], [20, 20], [0, 0.3, 0, 0.3])(bars)
    np.testing.assert_allclose(image, picture, atol=1e-9)
    assert entropy == pytest.approx(Entropy()(bars)[0])
    assert (total, longest) == pytest.approx((np.diff(bars).sum(), np.diff(bars).max()))


def test_a_saved_grid_serves_the_next_run(result, tmp_path):
    result.save_features(tmp_path / "today", steps=7, pixels=3)
    high = max(finite(diagram).max() for diagram in result.diagrams)
    assert len(pd.read_parquet(tmp_path / "today")["betti_1"][0]) == 7

    later = divcover.rips(2 * cloud(1, 50))
    again = later.features(grid=tmp_path / "today").first()
    assert again == later.features(range=(0, high), steps=7, pixels=3).first()
    assert again != later.features(steps=7, pixels=3).first()
    with pytest.raises(ValueError, match="Pass it or them"):
        later.features(grid=tmp_path / "today", steps=3)


@pytest.mark.parametrize(("size", "error"), [(200, 1e-6), (1500, 0.01)])
def test_the_wasserstein_distance_is_heras(spark, size, error):
    one, other = (divcover.alpha(cloud(seed, size), cycles=0) for seed in (2, 3))
    found = one.compare(other, distance="wasserstein")["distance"]
    for dimension in (0, 1):
        bars = [finite(run.diagrams[dimension]) for run in (one, other)]
        expected = gudhi.hera.wasserstein_distance(*bars, 1, np.inf, delta=error / 10)
        assert found[dimension] == pytest.approx(expected, rel=1.1 * error)


def test_arrays_and_frames_get_their_row_positions(spark, ring):
    found = divcover.rips(ring, id=True, landmarks=20)
    for rows in (found.cycles, found.sites):
        np.testing.assert_array_equal(ring[rows["row"]], rows[["x1", "x2"]])

    table = pd.DataFrame(ring, columns=["x", "y"], index=range(100, 160)).assign(row="taken")
    with pytest.warns(UserWarning, match="row"):
        cycles = divcover.alpha(table, id=True).cycles
    np.testing.assert_array_equal(table.iloc[cycles["row_"]][["x", "y"]], cycles[["x", "y"]])
    with pytest.raises(ValueError, match="Name a column"):
        divcover.rips("points.csv", id=True)


def test_the_readings_of_an_array_get_their_phase(spark):
    wave = np.sin(np.arange(400) / 5)
    found = divcover.rips(wave, delay=2, lag=8, landmarks=80)
    rows = found.assign(wave, scale=0.5, angles=1).toPandas()

    assert list(rows["row"]) == [str(row) for row in range(392)]
    assert set(rows["piece"]) == {0}
    # Up to its start and direction, the angle is the phase, and it never runs backwards.
    angle = np.unwrap(rows["angle_1"])
    turned = np.abs(angle - angle[0])
    assert np.diff(turned).min() > 0.1
    error = turned - np.arange(392) / 5
    assert np.abs(error - error.mean()).max() < 0.2


def test_the_stage_gives_those_vectors_and_is_saved_in_a_pipeline(spark, result, tmp_path):
    points = cloud(0, 200)
    clouds = spark.createDataFrame([([Vectors.dense(point) for point in points],)], ["points"])
    stage = TopologyFeatures(inputCol="points", steps=10, options={"landmarks": 200})

    Pipeline(stages=[stage]).save(str(tmp_path / "pipeline"))
    Pipeline.load(str(tmp_path / "pipeline")).fit(clouds).save(str(tmp_path / "model"))
    model = PipelineModel.load(str(tmp_path / "model"))

    row = result.features(steps=10).first()
    expected = np.hstack([row[f"{part}_{k}"] for k in (0, 1) for part in PARTS])
    np.testing.assert_array_equal(model.transform(clouds).first()["features"], expected)
    with pytest.raises(ValueError, match="no option --landmark"):
        TopologyFeatures(inputCol="points", options={"landmark": 5}).fit(clouds)


def test_the_java_stage_is_saved_and_loaded_on_this_spark(spark, result, tmp_path):
    jvm = spark.sparkContext._jvm
    clouds = spark.sql("select array(array(0, 0), array(3, 4)) as cloud")._jdf
    stages = spark.sparkContext._gateway.new_array(jvm.org.apache.spark.ml.PipelineStage, 1)
    stages[0] = jvm.io.divcover.ml.TopologyFeatures().setMaxDim(0).setSteps(2)
    jvm.org.apache.spark.ml.Pipeline().setStages(stages).fit(clouds).save(str(tmp_path / "model"))

    model = jvm.org.apache.spark.ml.PipelineModel.load(str(tmp_path / "model"))
    vector = model.transform(clouds).first().get(1)
    assert [vector.apply(i) for i in (0, 1, 414)] == [2, 1, 5]
