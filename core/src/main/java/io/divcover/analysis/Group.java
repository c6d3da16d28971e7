package io.divcover.analysis;

import java.io.Serializable;
import java.util.List;

/**
 * One group's result. A run without {@code --group-by} has one, with no keys. Internal.
 *
 * @param keys a value per key column, which may be null
 * @param topology null if the group was refused
 * @param failure why it was refused, else null
 */
public record Group(List<String> keys, long points, Topology topology, String failure)
    implements Serializable {
  /** The one group of a run without keys. */
  public static Group whole(Topology topology) {
    return new Group(List.of(), topology.inputPoints(), topology, null);
  }
}
