# Databricks notebook source
import numpy as np
import pandas as pd
from IPython.display import display
from pyspark.ml.classification import LogisticRegression
from pyspark.ml.functions import array_to_vector
from pyspark.sql import SparkSession
from pyspark.sql import functions as sql

import divcover

spark = SparkSession.builder.getOrCreate()

# COMMAND ----------

# MAGIC %md
# MAGIC # Periodic or irregular?
# MAGIC Eighty sensors report 300 readings each. Half of them repeat a cycle, under noise. The
# MAGIC others swing as widely and about as fast, but never settle into one.

# COMMAND ----------

random = np.random.default_rng(1)


def series(periodic: bool) -> np.ndarray:
    """A noisy sine, or noise that resonates at the same period."""
    turn = 2 * np.pi / random.uniform(17, 31)
    if periodic:
        values = np.sin(turn * np.arange(300) + random.uniform(0, 7)) + random.normal(0, 0.25, 300)
    else:
        values = random.normal(size=300)
        for i in range(2, 300):
            values[i] += 1.8 * np.cos(turn) * values[i - 1] - 0.81 * values[i - 2]
    return np.asarray(values / values.std())


signals = spark.createDataFrame(
    pd.concat(
        pd.DataFrame({"sensor": n, "time": range(300), "value": series(n % 2 == 0)})
        for n in range(80)
    )
)
sensors = spark.range(80).selectExpr("string(id) as sensor", "double(id % 2 = 0) as label")

# COMMAND ----------

# MAGIC %md
# MAGIC Three readings, six steps apart, make a point, and a cycle then makes a loop. Each sensor
# MAGIC gets a barcode, and each barcode becomes vectors on one grid.

# COMMAND ----------

barcodes = divcover.rips(signals, group_by="sensor", delay=3, lag=6, order_by="time", cycles=0)
vectors = (
    barcodes.features(range=(0, 3), steps=20, landscapes=2)
    .withColumn("features", array_to_vector(sql.concat("landscape_1", "betti_1")))
    .join(sensors, "sensor")
    .select("sensor", "features", "label")
)

# COMMAND ----------

# MAGIC %md
# MAGIC A classifier learns from half of the sensors, and is scored on the others.

# COMMAND ----------

known, unseen = vectors.where("int(sensor) < 40"), vectors.where("int(sensor) >= 40")
classifier = LogisticRegression(regParam=0.1, maxIter=10).fit(known)
accuracy = classifier.transform(unseen).where("prediction = label").count() / unseen.count()
display(f"Right about {accuracy:.0%} of the sensors that it has not seen.")
