from notebooks import check_databricks_notebook, run_notebook


def test_the_databricks_notebook_runs_on_classic_spark(spark, checkout, tmp_path):
    check_databricks_notebook(checkout, tmp_path)


def test_the_sensors_notebook_tells_periodic_from_irregular(spark, checkout, tmp_path):
    names, _ = run_notebook(checkout / "python/examples/sensors_notebook.py", tmp_path)
    assert names["unseen"].count() == 40
    assert names["accuracy"] >= 0.9
