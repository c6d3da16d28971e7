package io.divcover.spark.rows;

import io.divcover.metric.MetricSpace;
import io.divcover.reading.IdLookup;
import io.divcover.rows.Batch;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import io.divcover.run.RowIds;
import io.divcover.run.Run;
import io.divcover.spark.CheckedInput;
import io.divcover.spark.RunProgress;
import io.divcover.spark.Serialized;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Finds the ids of the rows at some points, in one more read. */
public final class IdSearch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int IDS_PER_TASK = 200_000;

  /** The key of the checksum, which is shuffled along with the ids. */
  private static final int CHECKSUM_KEY = -1;

  private final MetricSpace space;
  private final IdLookup lookup;

  /** A search for the points of a run's cycles and sites. */
  public IdSearch(MetricSpace space, Run run) {
    this.space = space;
    lookup = new IdLookup(run);
  }

  /**
   * For each point, the least id of the rows there, or null. The rows' last key is their id.
   *
   * @param analysed the checksum of the rows that the run read, each mixed with its group by {@link
   *     ReadChecksum#inGroup}
   */
  public RowIds find(CheckedInput rows, ReadChecksum analysed, RunProgress progress) {
    Broadcast<Serialized<IdSearch>> wanted =
        JavaSparkContext.fromSparkContext(rows.batches().context())
            .broadcast(Serialized.packed(this));
    String[] ids = new String[lookup.size()];
    try {
      JavaPairRDD<Integer, Object> found =
          rows.batches()
              .flatMapToPair(batch -> wanted.value().value().among(batch))
              .reduceByKey(IdSearch::merge, 1 + lookup.size() / IDS_PER_TASK);
      analysed.requireSame(
          rows.read(
              "ids: find the rows of the cycles and sites",
              progress,
              () -> gather(found.toLocalIterator(), ids)));
    } finally {
      wanted.destroy();
    }
    List<String> keys = rows.source().keyColumns();
    return lookup.ids(keys.get(keys.size() - 1), ids);
  }

  /** Stores the ids, and returns the checksum. */
  private static ReadChecksum gather(Iterator<Tuple2<Integer, Object>> found, String[] ids) {
    ReadChecksum checksum = ReadChecksum.NONE;
    while (found.hasNext()) {
      Tuple2<Integer, Object> item = found.next();
      if (item._2() instanceof long[] sum) {
        checksum = ReadChecksum.of(sum[0], sum[1]);
      } else {
        ids[item._1()] = (String) item._2();
      }
    }
    return checksum;
  }

  private static Object merge(Object a, Object b) {
    return a instanceof long[] one && b instanceof long[] other
        ? new long[] {one[0] + other[0], one[1] + other[1]}
        : GroupKeys.first((String) a, (String) b);
  }

  private Iterator<Tuple2<Integer, Object>> among(Batch batch) {
    List<Tuple2<Integer, Object>> found = new ArrayList<>();
    lookup.findAll(batch, (id, number) -> found.add(new Tuple2<>(number, id)));
    int groupKeys = batch.rows() == 0 ? 0 : batch.keys()[0].length - 1;
    long checksum = ReadChecksum.inGroups(space, batch, groupKeys).checksum();
    found.add(new Tuple2<>(CHECKSUM_KEY, new long[] {batch.rows(), checksum}));
    return found.iterator();
  }
}
