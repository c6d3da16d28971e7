package io.divcover.rows.series;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What is known of some consecutive sorted rows. Two that follow each other join into one.
 *
 * @param leading the rows of the first one's series
 * @param trailing those of the last one's
 * @param tooShort the series between those two that are too short for one point
 * @param shortNames the first few of those
 * @param points the points that lie within these rows
 * @param trouble the first row whose time is missing, tied, or of another kind than the one before;
 *     else null
 * @param troubled what is wrong with it
 * @param bad whether any row has a bad value
 */
public record SeriesSummary(
    long rows,
    SeriesRow first,
    SeriesRow last,
    long leading,
    long trailing,
    long tooShort,
    List<String> shortNames,
    long points,
    SeriesRow trouble,
    Trouble troubled,
    boolean bad)
    implements Serializable {
  public static final SeriesSummary EMPTY =
      new SeriesSummary(0, null, null, 0, 0, 0, List.of(), 0, null, null, false);

  private static final int MOST_NAMES = 100;

  /** What can be wrong with the time of a row. */
  public enum Trouble {
    MISSING,
    TIED,
    MIXED
  }

  /** That of some rows, where a point takes so many. */
  public static SeriesSummary of(List<SeriesRow> rows, int span) {
    SeriesSummary all = EMPTY;
    for (int from = 0, to = 1; from < rows.size(); from = to++) {
      SeriesRow first = rows.get(from);
      boolean bad = first.values() == null;
      for (; to < rows.size() && follows(rows.get(to - 1), rows.get(to)); to++) {
        bad |= rows.get(to).values() == null;
      }
      int run = to - from;
      all =
          all.then(
              new SeriesSummary(
                  run,
                  first,
                  rows.get(to - 1),
                  run,
                  run,
                  0,
                  List.of(),
                  points(run, span),
                  first.time() == null ? first : null,
                  Trouble.MISSING,
                  bad),
              span);
    }
    return all;
  }

  /** Whether a row carries on the series of the one before, with nothing wrong in their times. */
  private static boolean follows(SeriesRow before, SeriesRow row) {
    return before.series().equals(row.series())
        && before.time() != null
        && row.time() != null
        && between(before.time(), row.time(), true) == null;
  }

  public SeriesSummary then(SeriesSummary next, int span) {
    if (rows == 0 || next.rows == 0) {
      return rows == 0 ? next : this;
    }
    boolean same = last.series().equals(next.first.series());
    boolean open = leading == rows;
    boolean nextOpen = next.leading == next.rows;
    List<String> closed = new ArrayList<>();
    if (same ? !open && !nextOpen && trailing + next.leading < span : !open && trailing < span) {
      closed.add(last.series());
    }
    if (!same && !nextOpen && next.leading < span) {
      closed.add(next.first.series());
    }
    long across =
        same
            ? points(trailing + next.leading, span)
                - points(trailing, span)
                - points(next.leading, span)
            : 0;
    Trouble between = trouble == null ? between(last.time(), next.first.time(), same) : null;
    SeriesSummary worse = trouble != null ? this : next;
    return new SeriesSummary(
        rows + next.rows,
        first,
        next.last,
        same && open ? rows + next.leading : leading,
        same && nextOpen ? trailing + next.rows : next.trailing,
        tooShort + next.tooShort + closed.size(),
        closed.isEmpty() && next.shortNames.isEmpty()
            ? shortNames
            : Stream.of(shortNames, closed, next.shortNames)
                .flatMap(List::stream)
                .limit(MOST_NAMES)
                .toList(),
        points + next.points + across,
        between != null ? next.first : worse.trouble,
        between != null ? between : worse.troubled,
        bad || next.bad);
  }

  /** All the series that are too short, if these are all the rows. */
  public long allTooShort(int span) {
    return tooShort + count(leading < span) + count(leading < rows && trailing < span);
  }

  /** The first few of those. */
  public List<String> allShortNames(int span) {
    List<String> names = new ArrayList<>(shortNames);
    if (leading < span) {
      names.add(0, first.series());
    }
    if (leading < rows && trailing < span) {
      names.add(last.series());
    }
    return names;
  }

  private static long points(long rows, int span) {
    return Math.max(0, rows - span + 1);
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
