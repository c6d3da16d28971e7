package io.divcover.spark.rows;

import io.divcover.input.Batch;
import io.divcover.spark.Intake;
import io.divcover.spark.Monitor;
import io.divcover.spark.Parcel;
import io.divcover.spark.groups.GroupKeys;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Finds the ids of the rows at some points, in one more read. */
public final class IdSearch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int IDS_PER_TASK = 200_000;

  /** Gives equal arrays for points that the run takes for one. */
  public interface Identity extends UnaryOperator<double[]>, Serializable {}

  private record Spot(String group, DoubleArrayList point) {}

  private final int width;
  private final Identity identity;
  private final ArrayList<String> groups = new ArrayList<>();
  private final DoubleArrayList points = new DoubleArrayList();

  /** Where each was first asked for. Every process builds its own. */
  private transient Map<Spot, Integer> firsts;

  /** A search for no points yet, of so many coordinates. */
  public IdSearch(int width, Identity identity) {
    this.width = width;
    this.identity = identity;
  }

  /** Asks for a point of a group, whose keys {@link GroupKeys#join} has joined. */
  public void add(String group, double[] point) {
    groups.add(group);
    points.addElements(points.size(), point);
  }

  /** How many points were asked for. */
  public int size() {
    return groups.size();
  }

  /**
   * For each point in turn, the least id of the rows there, or null. The rows' last key is their
   * id.
   */
  public List<String> find(Intake rows, Monitor monitor) {
    Broadcast<Parcel<IdSearch>> wanted =
        JavaSparkContext.fromSparkContext(rows.batches().context()).broadcast(Parcel.packed(this));
    String[] ids = new String[size()];
    try {
      JavaPairRDD<Integer, String> found =
          rows.batches()
              .flatMapToPair(batch -> wanted.value().value().among(batch))
              .reduceByKey(GroupKeys::first, 1 + size() / IDS_PER_TASK);
      rows.read(
          "ids: find the rows of the cycles and sites",
          monitor,
          () -> {
            found.toLocalIterator().forEachRemaining(id -> ids[id._1()] = id._2());
            return ids;
          });
    } finally {
      wanted.destroy();
    }
    Arrays.setAll(ids, i -> ids[firsts().get(spot(i))]);
    return Arrays.asList(ids);
  }

  private Iterator<Tuple2<Integer, String>> among(Batch batch) {
    Map<Spot, Integer> known = firsts();
    List<Tuple2<Integer, String>> found = new ArrayList<>();
    for (int row = 0; row < batch.rows(); row++) {
      String[] keys = batch.keys()[row];
      Integer first =
          known.get(
              spot(GroupKeys.join(Arrays.copyOf(keys, keys.length - 1)), batch.coordinates(), row));
      if (first != null && keys[keys.length - 1] != null) {
        found.add(new Tuple2<>(first, keys[keys.length - 1]));
      }
    }
    return found.iterator();
  }

  private synchronized Map<Spot, Integer> firsts() {
    if (firsts == null) {
      firsts = new HashMap<>();
      IntStream.range(0, size()).forEach(i -> firsts.putIfAbsent(spot(i), i));
    }
    return firsts;
  }

  private Spot spot(int i) {
    return spot(groups.get(i), points.elements(), i);
  }

  private Spot spot(String group, double[] coordinates, int row) {
    double[] point = new double[width];
    // Adding zero turns -0.0 into 0.0.
    Arrays.setAll(point, axis -> coordinates[row * width + axis] + 0.0);
    return new Spot(group, DoubleArrayList.wrap(identity.apply(point)));
  }
}
