package io.divcover.complex.rips;

import io.divcover.limits.MemoryBudget;
import io.divcover.limits.Progress;
import io.divcover.limits.Workers;
import io.divcover.metric.Distances;
import io.divcover.reduction.Filtration;
import io.divcover.reduction.ReductionSettings;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;

/** The flag complex of a {@link RankedGraph}. It stores no simplex above the edges. */
final class RipsFiltration implements Filtration {
  private final Distances lengths;
  private final RankedGraph graph;
  private final Edges edges;
  private final SimplexNumbers numbers;
  private final Workers workers;
  private final Progress progress;
  private final MemoryBudget budget;
  private final RipsCoboundary[] byDimension;

  RipsFiltration(
      Distances lengths,
      RankedGraph graph,
      ReductionSettings settings,
      Workers workers,
      MemoryBudget budget) {
    int maxDim = settings.maxDim();
    progress = settings.progress();
    this.lengths = lengths;
    this.graph = graph;
    this.edges = graph.edges();
    this.numbers = new SimplexNumbers(edges.vertexCount(), maxDim + 1);
    this.workers = workers;
    this.budget = budget;
    byDimension = new RipsCoboundary[maxDim];
  }

  @Override
  public int vertexCount() {
    return edges.vertexCount();
  }

  @Override
  public int edgeCount() {
    return edges.count();
  }

  @Override
  public double value(int dimension, long simplex) {
    if (dimension == 0) {
      return 0;
    }
    int edge = numbers.edge(dimension, simplex);
    return Math.abs(lengths.between(edges.higher(edge), edges.lower(edge))); // never -0.0
  }

  @Override
  public int[] vertices(int dimension, long simplex) {
    if (dimension == 0) {
      return new int[] {(int) simplex};
    }
    int edge = numbers.edge(dimension, simplex);
    int[] vertices = new int[dimension + 1];
    numbers.inner(dimension, simplex, vertices);
    vertices[dimension - 1] = edges.lower(edge);
    vertices[dimension] = edges.higher(edge);
    Arrays.sort(vertices);
    return vertices;
  }

  @Override
  public long[] facets(int dimension, long simplex) {
    if (dimension == 1) {
      return new long[] {edges.higher((int) simplex), edges.lower((int) simplex)};
    }
    int[] vertices = vertices(dimension, simplex);
    long[] facets = new long[dimension + 1];
    int edge = numbers.edge(dimension, simplex);
    for (int i = 0; i < facets.length; i++) {
      boolean keepsEdge = vertices[i] != edges.lower(edge) && vertices[i] != edges.higher(edge);
      facets[i] = facet(vertices, i, keepsEdge ? edge : longestWithout(vertices, i));
    }
    return facets;
  }

  private int longestWithout(int[] vertices, int omitted) {
    int longest = 0;
    for (int i = 1; i < vertices.length; i++) {
      for (int j = 0; j < i; j++) {
        if (i != omitted && j != omitted) {
          longest = Math.max(longest, graph.edge(graph.row(vertices[i]), vertices[j]));
        }
      }
    }
    return longest;
  }

  private long facet(int[] vertices, int omitted, int longest) {
    int[] inner = new int[vertices.length - 3];
    int count = 0;
    for (int v : vertices) {
      if (v != vertices[omitted] && v != edges.lower(longest) && v != edges.higher(longest)) {
        inner[count++] = v;
      }
    }
    return numbers.number(vertices.length - 2, longest, inner);
  }

  @Override
  public long apparentCofacet(int dimension, long simplex) {
    if (byDimension[dimension - 1] == null) {
      byDimension[dimension - 1] = new RipsCoboundary(graph, numbers, dimension);
    }
    return byDimension[dimension - 1].apparentCofacet(simplex);
  }

  @Override
  public long[] critical(int dimension) {
    if (dimension > 1) {
      return CriticalSimplices.of(graph, numbers, dimension, workers, budget);
    }
    LongList critical = new LongArrayList();
    for (int edge = 0; edge < edges.count(); edge++) {
      if (!graph.hasApex(edge)) {
        critical.add(edge);
      }
    }
    budget.reserve(2L * Long.BYTES * critical.size());
    return critical.toLongArray();
  }

  @Override
  public List<Coboundary> coboundaries(int dimension) {
    if (dimension == 1 && BitGraph.suits(edges)) {
      return List.of(new LensTriangles(graph, numbers, budget, progress));
    }
    Coboundary[] byThread = new Coboundary[workers.threads()];
    Arrays.setAll(byThread, thread -> new RipsCoboundary(graph, numbers, dimension));
    return List.of(byThread);
  }
}
