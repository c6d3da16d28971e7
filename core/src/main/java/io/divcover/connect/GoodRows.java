package io.divcover.connect;

import io.divcover.memory.MemoryTable;
import io.divcover.memory.TableLayout;
import io.divcover.metric.MetricSpace;
import io.divcover.rows.Batch;
import java.io.Serializable;

/**
 * How a worker makes points of the rows that it is given.
 *
 * @param groupKeys how many of the layout's keys are those of groups
 */
record GoodRows(TableLayout layout, MetricSpace space, int groupKeys, boolean skipsBad)
    implements Serializable {
  /** The rows that have a point. If some have none and are not to be skipped, it has a fault. */
  Batch of(MemoryTable table) {
    Batch good = layout.read(table).goodRows(space);
    return good.skipped() == 0 || skipsBad
        ? good
        : new Batch(good.coordinates(), 0, null, 0, "a bad row");
  }
}
