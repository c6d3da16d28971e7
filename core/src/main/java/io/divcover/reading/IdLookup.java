package io.divcover.reading;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.method.CellOptions;
import io.divcover.metric.PeriodicCell;
import io.divcover.projection.Projection;
import io.divcover.rows.Batch;
import io.divcover.rows.GroupKeys;
import io.divcover.run.RowIds;
import io.divcover.run.Run;
import io.divcover.store.RunTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The points of a run's cycles and sites, numbered, so that the input's rows can be matched to them
 * for their ids. Internal.
 */
public final class IdLookup implements Serializable {
  private static final long serialVersionUID = 1;

  private record GroupPoint(String group, DoubleArrayList point) {}

  private final int width;

  /** The numbers of a row of the input, which may end with a radius. */
  private final int stride;

  private final int ofCycles;
  private final ArrayList<String> groups = new ArrayList<>();
  private final DoubleArrayList points = new DoubleArrayList();

  /**
   * By group; empty unless the run is exact and periodic. Its cycles then go through copies of the
   * points.
   */
  private final HashMap<String, PeriodicCell> cells = new HashMap<>();

  /** By group; empty unless the run's points are the components of its rows. */
  private final HashMap<String, Projection> projections = new HashMap<>();

  /** The first number of each point. Every process builds its own. */
  private transient Map<GroupPoint, Integer> numbers;

  public IdLookup(Run run) {
    width = run.coordinates().size();
    add(run, RunTable.CYCLES);
    ofCycles = size();
    add(run, RunTable.SITES);
    stride = run.settings().isWeighted() ? width + 1 : width;
  }

  /** How many points it has, repeated ones included. */
  public int size() {
    return groups.size();
  }

  /** The number of an input's row in an array, or null if it is not among the points. */
  public Integer find(String group, double[] coordinates, int row) {
    Projection projection = projections.get(group);
    return numbers()
        .get(
            projection == null
                ? at(group, coordinates, row * stride)
                : at(group, projection.apply(coordinates, row, 1), 0));
  }

  /** Gives the id and the number of each row that is among the points. Its last key is its id. */
  public void findAll(Batch batch, ObjIntConsumer<String> found) {
    for (int row = 0; row < batch.rows(); row++) {
      String[] keys = batch.keys()[row];
      Integer number =
          find(GroupKeys.join(Arrays.copyOf(keys, keys.length - 1)), batch.coordinates(), row);
      if (number != null && keys[keys.length - 1] != null) {
        found.accept(keys[keys.length - 1], number);
      }
    }
  }

  /** The run's ids, given the least id of the rows that were {@link #find found} at each number. */
  public RowIds ids(String column, String[] found) {
    List<String> ids =
        IntStream.range(0, size())
            .mapToObj(i -> found[numbers().get(at(groups.get(i), points.elements(), i * width))])
            .toList();
    return new RowIds(
        column,
        new ArrayList<>(ids.subList(0, ofCycles)),
        new ArrayList<>(ids.subList(ofCycles, ids.size())));
  }

  private void add(Run run, RunTable table) {
    for (Group group : run.groups()) {
      if (group.finished()) {
        String keys = GroupKeys.join(group.keys().toArray(String[]::new));
        Topology topology = group.topology();
        if (topology.projection() != null) {
          projections.put(keys, topology.projection());
        }
        if (run.settings().isPeriodic()
            && run.settingsOf(topology).command().equals("alpha")
            && !cells.containsKey(keys)) {
          cells.put(keys, CellOptions.lattice(run.settingsOf(topology).choices(), width));
        }
        table.rows(
            topology,
            (wholes, point) -> {
              groups.add(keys);
              points.addElements(points.size(), point);
            });
      }
    }
  }

  private synchronized Map<GroupPoint, Integer> numbers() {
    if (numbers == null) {
      numbers = new HashMap<>();
      IntStream.range(0, size())
          .forEach(i -> numbers.putIfAbsent(at(groups.get(i), points.elements(), i * width), i));
    }
    return numbers;
  }

  private GroupPoint at(String group, double[] coordinates, int offset) {
    double[] point = new double[width];
    // Adding zero turns -0.0 into 0.0.
    Arrays.setAll(point, axis -> coordinates[offset + axis] + 0.0);
    PeriodicCell cell = cells.get(group);
    if (cell != null) {
      cell.take(point, 0);
    }
    return new GroupPoint(group, DoubleArrayList.wrap(point));
  }
}
