"""Sketches and the monitor, in this process and on Spark."""

import datetime
import json
import math
import zlib

import numpy as np
import pandas as pd
import pytest

import divcover


def clusters(seed, aside=0.0, size=600):
    random = np.random.default_rng(seed)
    rows = random.normal(size=(size, 2))
    rows[:, 0] += random.choice([-aside, aside], size)
    return rows


@pytest.mark.usefixtures("in_process")
def test_a_monitor_tells_what_changed_in_python_s_terms(tmp_path):
    day = datetime.date(2026, 12, 24)
    first = divcover.monitor(clusters(1), tmp_path, day)
    drift = divcover.monitor(clusters(2, aside=4), tmp_path, day + datetime.timedelta(1))

    assert not first.drifted
    assert math.isnan(first.verdicts[0].distance)
    assert drift.drifted
    assert repr(drift).startswith("Drift in 2026-12-25: a piece split in two near (")
    assert "accept=True" in drift.summary
    assert np.hypot(*drift.verdicts[0].place) < 1
    assert pd.DataFrame(drift.history)["shape"].tolist() == ["1 piece", "2 pieces"]
    with pytest.raises(ValueError, match="too small"):
        divcover.monitor(clusters(3, size=5), tmp_path, "late")
    with pytest.warns(UserWarning, match="replaces the earlier run"):
        assert not divcover.monitor(
            clusters(2, aside=4), tmp_path, "2026-12-25", accept=True
        ).drifted


def test_frames_and_tables_give_sketches_that_merge(spark, tmp_path):
    table = pd.DataFrame(clusters(1, aside=4), columns=["x", "y"]).assign(site=["a", "b"] * 300)
    frame = spark.createDataFrame(table[:200])

    assert divcover.sketch(frame, tmp_path / "days/1", group_by="site") == 200
    assert divcover.sketch(table[200:], tmp_path / "days/2", group_by="site") == 400
    with pytest.raises(ValueError, match="overwrite=True"):
        divcover.sketch(table, tmp_path / "days/2")

    expected = divcover.alpha(table, group_by="site").barcode
    pd.testing.assert_frame_equal(divcover.alpha(tmp_path / "days").barcode, expected)
    check = divcover.monitor(tmp_path / "days", tmp_path / "state", 1)
    assert [(row.keys, row.points) for row in check.verdicts] == [(("a",), 300), (("b",), 300)]


@pytest.mark.usefixtures("in_process")
def test_a_sketch_can_be_read_by_its_documentation_alone(tmp_path):
    rows = np.random.default_rng(1).normal(size=(310_000, 2))
    divcover.sketch(rows, tmp_path / "day")
    data = (tmp_path / "day").read_bytes()
    length = int.from_bytes(data[16:20], "little")
    (group,) = json.loads(data[20 : 20 + length])["groups"]
    rest = data[20 + length :]

    def column():
        nonlocal rest
        planes = []
        for _ in range(8):
            stream = zlib.decompressobj()
            planes.append(np.frombuffer(stream.decompress(rest), np.uint8))
            rest = stream.unused_data
        zigzag = np.column_stack(planes).view("<u8").ravel()
        return np.cumsum((zigzag >> 1).astype(np.int64) ^ -(zigzag & 1).astype(np.int64))

    def points():
        bits = np.column_stack([column(), column()])
        return np.where(bits < 0, bits ^ np.iinfo(np.int64).max, bits).view(np.float64)

    counts, chosen, lows, highs, sample = column(), points(), points(), points(), points()

    sides = 2.0 ** ((group["level"] + np.arange(2)) // 2 - 1075)
    cells, expected = np.unique(np.floor(rows / sides), axis=0, return_counts=True)
    assert (data[:16], len(rest)) == (b"\x89divcover sketch", 4)
    assert np.array_equal(np.floor(chosen / sides), cells)
    assert np.array_equal(counts, expected)
    assert np.array_equal(np.floor(lows / sides), np.floor(highs / sides))
    assert len(sample) == group["rows"]
    assert np.isin(sample[:, 0], rows[:, 0]).all()
