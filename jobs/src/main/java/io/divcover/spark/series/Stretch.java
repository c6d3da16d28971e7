package io.divcover.spark.series;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Iterator;

/**
 * What is known of some consecutive sorted rows. Two that follow each other join into one.
 *
 * @param leading the rows of the first one's series
 * @param trailing those of the last one's
 * @param tooShort the series between those two that are too short for one point
 * @param trouble the first row whose time is missing, tied, or of another kind than the one before;
 *     else null
 * @param troubled what is wrong with it
 * @param bad whether any row has a bad value
 */
@DefaultSerializer(JavaSerializer.class)
record Stretch(
    long rows,
    SeriesRow first,
    SeriesRow last,
    long leading,
    long trailing,
    long tooShort,
    SeriesRow trouble,
    Trouble troubled,
    boolean bad)
    implements Serializable {
  static final Stretch EMPTY = new Stretch(0, null, null, 0, 0, 0, null, null, false);

  enum Trouble {
    MISSING,
    TIED,
    MIXED
  }

  /** That of a partition, where a point takes so many rows. */
  static Stretch of(Iterator<SeriesRow> rows, int span) {
    Stretch all = EMPTY;
    while (rows.hasNext()) {
      SeriesRow row = rows.next();
      all =
          all.then(
              new Stretch(
                  1,
                  row,
                  row,
                  1,
                  1,
                  0,
                  row.time() == null ? row : null,
                  Trouble.MISSING,
                  row.values() == null),
              span);
    }
    return all;
  }

  Stretch then(Stretch next, int span) {
    if (rows == 0 || next.rows == 0) {
      return rows == 0 ? next : this;
    }
    boolean same = last.series().equals(next.first.series());
    boolean open = leading == rows;
    boolean nextOpen = next.leading == next.rows;
    int closed =
        same
            ? count(!open && !nextOpen && trailing + next.leading < span)
            : count(!open && trailing < span) + count(!nextOpen && next.leading < span);
    Trouble between = trouble == null ? between(last.time(), next.first.time(), same) : null;
    Stretch worse = trouble != null ? this : next;
    return new Stretch(
        rows + next.rows,
        first,
        next.last,
        same && open ? rows + next.leading : leading,
        same && nextOpen ? trailing + next.rows : next.trailing,
        tooShort + next.tooShort + closed,
        between != null ? next.first : worse.trouble,
        between != null ? between : worse.troubled,
        bad || next.bad);
  }

  /** All the series that are too short, if these are all the rows. */
  long allTooShort(int span) {
    return tooShort + count(leading < span) + count(leading < rows && trailing < span);
  }

  private static Trouble between(Moment before, Moment after, boolean same) {
    if (!same || after == null) {
      return null;
    }
    return before.date() != after.date()
        ? Trouble.MIXED
        : before.equals(after) ? Trouble.TIED : null;
  }

  private static int count(boolean holds) {
    return holds ? 1 : 0;
  }
}
