package io.divcover.tiles;

import io.divcover.complex.alpha.Chamber;
import io.divcover.limits.Workers;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Hole;
import io.divcover.reduction.Chain;
import io.divcover.reduction.Homology;
import io.divcover.reduction.ReductionSettings;
import io.divcover.tiles.node.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Gathers the barcode of a single tile, with the cycles and holes that its settings ask for. */
final class TileHomology {
  /** Of each dimension from 1 up, at least so many of the longest bars get a {@link Hole}. */
  private static final int HOLES = 2000;

  /** The paths that the search for a ring may grow: in any run, and for a bar that a user named. */
  private static final int CHEAP = 30_000;

  private static final int THOROUGH = 5_000_000;

  private final Node node;
  private final TileHoles found;
  private final ReductionSettings settings;

  /** The number of the first bar of each dimension, and then of all the bars. */
  private final int[] starts;

  private final Map<Integer, Chain> cycles = new ConcurrentSkipListMap<>();
  private final Map<Integer, Double> volumes = new ConcurrentSkipListMap<>();

  TileHomology(TileHoles found, ReductionSettings settings) {
    node = found.node;
    this.found = found;
    this.settings = settings;
    starts = new int[Math.min(found.top(), settings.maxDim()) + 2];
  }

  Homology gather(Workers workers) {
    int dimensions = starts.length - 1;
    workers.run(dimensions, () -> task -> found.pairs((task + 1) % dimensions));
    for (int dimension = 0; dimension < dimensions; dimension++) {
      starts[dimension + 1] = starts[dimension] + found.pairs(dimension).size();
    }
    workers.run(dimensions - 1, () -> task -> locate(task + 1));
    List<Hole> holes = new ArrayList<>();
    volumes.forEach(
        (bar, volume) ->
            holes.add(new Hole(bar, found.centre(dimensionOf(bar), rankOf(bar), true), volume)));
    double[][] births = new double[settings.maxDim() + 1][0];
    double[][] deaths = new double[settings.maxDim() + 1][0];
    for (int dimension = 0; dimension < dimensions; dimension++) {
      births[dimension] = found.pairs(dimension).births;
      deaths[dimension] = found.pairs(dimension).deaths;
    }
    return new Homology(
        Barcode.ofSorted(births, deaths),
        new TreeMap<>(cycles),
        List.copyOf(holes),
        this::simplexOf,
        0);
  }

  private void locate(int dimension) {
    int first = starts[dimension];
    int count = starts[dimension + 1] - first;
    boolean named = !settings.bars().isEmpty();
    List<TileHoles.Request> requests =
        settings.located(first, count).mapToObj(bar -> request(dimension, bar - first)).toList();
    List<TileHoles.Tight> tight = found.tight(requests, named ? THOROUGH : CHEAP);
    List<Chain> plain =
        !named && tight.stream().anyMatch(own -> own == null)
            ? found.atBirth(requests.size())
            : null;
    for (int i = 0; i < requests.size(); i++) {
      TileHoles.Tight own = tight.get(i);
      int bar = first + requests.get(i).rank();
      volumes.put(bar, own == null ? Double.NaN : own.volume());
      if (own != null || plain != null) {
        cycles.put(bar, own == null ? plain.get(i) : own.cycle());
      }
    }
    // Chambers may lie one within another, and then flooding them all would take too long.
    long floods = 10L * node.complex().count(found.top() + 1);
    for (int rank = requests.size();
        !named && rank < Math.min(HOLES, count) && floods > 0;
        rank++) {
      Chamber chamber = dimension == found.top() ? found.chamber(request(dimension, rank)) : null;
      floods -= chamber == null ? 0 : chamber.size();
      volumes.put(first + rank, chamber == null ? Double.NaN : chamber.volume());
    }
  }

  private TileHoles.Request request(int dimension, int rank) {
    return new TileHoles.Request(dimension, rank, found.pairs(dimension).uncut(rank));
  }

  private int dimensionOf(int bar) {
    return bar < starts[1] ? 0 : bar < starts[2] ? 1 : 2;
  }

  private int rankOf(int bar) {
    return bar - starts[dimensionOf(bar)];
  }

  private int[] simplexOf(int bar) {
    int dimension = dimensionOf(bar);
    Pairs pairs = found.pairs(dimension);
    int simplex = dimension == 0 ? pairs.killer(bar) : pairs.creator(rankOf(bar));
    if (simplex < 0) {
      return new int[0];
    }
    int[] corners = new int[4];
    node.complex().corners(Math.max(1, dimension), simplex, corners);
    int[] ascending = Arrays.copyOf(corners, Math.max(1, dimension) + 1);
    Arrays.sort(ascending);
    return ascending;
  }
}
