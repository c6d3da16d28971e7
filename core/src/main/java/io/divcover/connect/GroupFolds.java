package io.divcover.connect;

import io.divcover.metric.MetricSpace;
import io.divcover.reading.IdLookup;
import io.divcover.rows.GroupKeys;
import io.divcover.rows.ReadChecksum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The passes over rows that have keys. A group is known by its joined keys. */
final class GroupFolds {
  private GroupFolds() {}

  /** The counts and the checksum of each group. */
  record Census(MetricSpace space) implements RowFold<HashMap<String, ReadChecksum>> {
    @Override
    public HashMap<String, ReadChecksum> start() {
      return new HashMap<>();
    }

    @Override
    public Intake into(HashMap<String, ReadChecksum> all) {
      int width = space.dimensions();
      return Intake.byGroup(
          width,
          (key, points) -> count(all, key, ReadChecksum.of(space, points, points.length / width)));
    }

    @Override
    public void merge(HashMap<String, ReadChecksum> all, HashMap<String, ReadChecksum> other) {
      other.forEach((key, checksum) -> count(all, key, checksum));
    }

    private static void count(Map<String, ReadChecksum> all, String key, ReadChecksum more) {
      all.merge(key, more, ReadChecksum::plus);
      GroupKeys.checkCount(all.size());
    }
  }

  /** All the points of some groups. */
  record Fetch(int width, Set<String> wanted) implements RowFold<HashMap<String, List<double[]>>> {
    @Override
    public HashMap<String, List<double[]>> start() {
      return new HashMap<>();
    }

    @Override
    public Intake into(HashMap<String, List<double[]>> all) {
      return Intake.byGroup(
          width,
          (key, points) -> {
            if (wanted.contains(key)) {
              all.computeIfAbsent(key, own -> new ArrayList<>()).add(points);
            }
          });
    }

    @Override
    public void merge(HashMap<String, List<double[]>> all, HashMap<String, List<double[]>> other) {
      other.forEach(
          (key, arrays) -> all.computeIfAbsent(key, own -> new ArrayList<>()).addAll(arrays));
    }
  }

  /** For the number of each point that a run names, the least id of the rows there. */
  record Ids(IdLookup lookup) implements RowFold<HashMap<Integer, String>> {
    @Override
    public HashMap<Integer, String> start() {
      return new HashMap<>();
    }

    @Override
    public Intake into(HashMap<Integer, String> ids) {
      return batch ->
          lookup.findAll(batch, (id, number) -> ids.merge(number, id, GroupKeys::first));
    }

    @Override
    public void merge(HashMap<Integer, String> ids, HashMap<Integer, String> other) {
      other.forEach((number, id) -> ids.merge(number, id, GroupKeys::first));
    }
  }
}
