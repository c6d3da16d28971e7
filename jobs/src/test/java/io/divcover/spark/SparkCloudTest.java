package io.divcover.spark;

import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.divcover.Divcover;
import io.divcover.analysis.Settings;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.points.Block;
import io.divcover.points.BlockBuilder;
import io.divcover.rows.ReadChecksum;
import io.divcover.testing.LocalSpark;
import io.divcover.testing.RandomClouds;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import scala.reflect.ClassTag;

class SparkCloudTest {
  private static final AtomicLong COUNTER = new AtomicLong();

  @Test
  void aLostCacheIsHarmlessIfTheSourceStaysTheSame() {
    Divcover stable = Divcover.of(LocalSpark.session().range(0, 200, 1, 2).toDF("x"));
    Settings settings = Settings.nerve().cells(8);

    assertThat(stable.progress(SparkCloudTest::loseCache).run(settings).summary())
        .isEqualTo(stable.quiet().run(settings).summary());
  }

  @Test
  void aSourceThatChangesBetweenPassesIsRefused() {
    Dataset<Row> changing =
        LocalSpark.session()
            .range(0, 200, 1, 2)
            .selectExpr("id % 2 as k")
            .withColumn(
                "x",
                udf(() -> COUNTER.incrementAndGet(), DataTypes.LongType)
                    .asNondeterministic()
                    .apply());
    Divcover cloud = Divcover.of(changing).progress(SparkCloudTest::loseCache);

    for (Divcover run : List.of(cloud, cloud.groupBy("k"))) {
      assertThatThrownBy(() -> run.run(Settings.nerve().cells(8)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("changed during the run");
    }
  }

  @Test
  void aSpilledBlockComesBackTheSameUnderBothSerializers() {
    double[][] points = RandomClouds.sphere(new Random(1), 30_000, 3, 0.1);
    Block block = BlockBuilder.index(MetricSpace.named("angular", 3), points).scored(points[0]);
    ClassTag<CachedBlock> tag = ClassTag.apply(CachedBlock.class);

    for (Serializer serializer :
        List.of(new JavaSerializer(new SparkConf()), new KryoSerializer(new SparkConf()))) {
      SerializerInstance instance = serializer.newInstance();
      CachedBlock back =
          instance.deserialize(
              instance.serialize(new CachedBlock(block, ReadChecksum.NONE), tag), tag);

      assertThat(back.checksum()).isEqualTo(ReadChecksum.of(30_000, block.checksum()));
      assertThat(back.block().coordinates()).isEqualTo(block.coordinates());
      assertThat(back.block().nodes()).isEqualTo(block.nodes());
      assertThat(back.block().boxes()).isEqualTo(block.boxes());
      assertThat(back.block().radii()).isEqualTo(block.radii());
      assertThat(back.block().scores()).isEqualTo(block.scores());
    }
  }

  private static void loseCache(String step) {
    if (step.contains("level 2") || step.startsWith("groups: analyse")) {
      LocalSpark.cached().forEach(id -> SparkEnv.get().blockManager().removeRdd(id));
    }
  }
}
