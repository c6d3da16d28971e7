package io.divcover;

import io.divcover.analysis.Analysis;
import io.divcover.analysis.Group;
import io.divcover.analysis.Settings;
import io.divcover.analysis.Topology;
import io.divcover.input.InputOptions;
import io.divcover.input.PointSource;
import io.divcover.input.format.Inputs;
import io.divcover.input.matrix.EdgeList;
import io.divcover.input.matrix.MatrixForm;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.output.Run;
import io.divcover.spark.Intake;
import io.divcover.spark.Monitor;
import java.util.List;

/** A run on distances that are given outright, which takes place on the driver. */
record GivenDistances(Origin origin, InputOptions options, MatrixForm form) {
  private static final List<String> COLUMNS = List.of("point");

  Run run(Settings given, Monitor monitor) {
    Settings settings = Analysis.forMatrix(given).forCoordinates(1);
    settings.check();
    if (form == MatrixForm.EDGE_LIST) {
      return onEdges(settings, monitor);
    }
    if (origin.path() == null || !options.columns().isEmpty() || !options.groupBy().isEmpty()) {
      throw new BadInputException(
          "A distance matrix is one whole file. Give its path, without --columns or --group-by.");
    }
    options.refuseClasses(origin.path());
    Topology topology =
        Analysis.of(Inputs.matrix(origin.spark(), origin.path(), form), settings, monitor);
    return new Run(
        settings,
        COLUMNS,
        List.of(),
        0,
        List.of(Group.whole(topology)),
        List.of(),
        monitor.seconds());
  }

  private Run onEdges(Settings settings, Monitor monitor) {
    if (!options.groupBy().isEmpty()) {
      throw new BadInputException("An edge list is one graph. Leave out --group-by.");
    }
    PointSource source =
        monitor.job("read: find the columns", () -> Inputs.edges(origin::open, options));
    EdgeList edges = new EdgeList(source.name());
    long skipped =
        Intake.of(source, MetricSpace.named("euclidean", 3), options.skipBadRows(), 0)
            .forEachPoint(
                "read: gather the edges", monitor, row -> edges.add(row[0], row[1], row[2]));
    Topology topology = Analysis.of(edges.graph(), settings, monitor);
    return new Run(
        settings,
        COLUMNS,
        List.of(),
        skipped,
        List.of(Group.whole(topology)),
        source.notices(),
        monitor.seconds());
  }
}
