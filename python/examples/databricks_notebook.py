# Databricks notebook source
# MAGIC %md
# MAGIC # The shape of a table
# MAGIC For serverless compute, or a cluster in any access mode. Change the paths to your volume.

# COMMAND ----------

# MAGIC %pip install /Volumes/main/default/divcover/divcover_lite-0.1.0-py3-none-any.whl

# COMMAND ----------

from IPython.display import display
from pyspark.sql import SparkSession

import divcover

spark = SparkSession.builder.getOrCreate()
volume = "/Volumes/main/default/divcover"

# COMMAND ----------

# MAGIC %md
# MAGIC Two machines report a position. The pump goes round a cycle; the valve only jitters.
# MAGIC Put `spark.table(...)` here to use your own rows.

# COMMAND ----------

readings = spark.range(40_000).selectExpr(
    "IF(id % 2 = 1, 'pump', 'valve') AS machine",
    "id % 2 * cos(id) + randn(1) / 30 AS x",
    "id % 2 * sin(id) + randn(2) / 30 AS y",
)
pump = readings.where("machine = 'pump'").drop("machine")

result = divcover.barcode(pump)
result.save(f"{volume}/pump", overwrite=True)
display(result)

# COMMAND ----------

# MAGIC %md
# MAGIC ## A shape per machine

# COMMAND ----------

each = divcover.barcode(readings, group_by="machine")
display(each.group_shapes)

# COMMAND ----------

# MAGIC %md
# MAGIC ## Each reading's place on the loop

# COMMAND ----------

labelled = result.assign(pump, angles=1)
labelled.show(5)

# COMMAND ----------

# MAGIC %md
# MAGIC ## An alarm for when the shape changes
# MAGIC On the second day the pump no longer completes its cycle. A scheduled job would add one day.

# COMMAND ----------

for day, rows in (("2027-01-01", pump), ("2027-01-02", pump.where("x < 0.5"))):
    check = divcover.monitor(rows, f"{volume}/monitor", day)
display(check)
