package io.divcover.cli;

import io.divcover.Result;
import io.divcover.analysis.Cycle;
import io.divcover.analysis.Topology;
import io.divcover.option.Range;
import io.divcover.persistence.Bar;
import io.divcover.run.Run;
import io.divcover.run.Words;
import io.divcover.store.RunFolder;
import io.divcover.store.publish.Destination;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Which points form a hole: the tight cycles of any loops and voids of a stored run.",
    footer =
        "%nExample:%n  divcover locate runs/glass glass.xyz --bars 3003,3010 --id atom --out rings")
final class LocateCommand extends Job {
  @Parameters(index = "0", paramLabel = "RUN", description = "The folder of a run.")
  private String run;

  @Parameters(index = "1", paramLabel = "INPUT", description = "The input that it analysed.")
  private String input;

  @Mixin private OutputFlags output;
  @Mixin private InputFlags reading;

  @Option(
      names = "--bars",
      paramLabel = "N,N",
      order = 10,
      description = "The bars, by their numbers in barcode.csv. Required.")
  private String bars;

  @Option(
      names = "--group",
      paramLabel = "KEY,KEY",
      order = 11,
      description = "For a run with groups or frames: the keys of the one that has those bars.")
  private String group;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      order = 12,
      description = "Put this column beside each vertex. Default: that of the run.")
  private String id;

  LocateCommand(Session session) {
    super(session);
  }

  @Override
  int run() {
    int[] numbers =
        Stream.of(required(bars, "--bars N,N").split(",", -1))
            .mapToInt(number -> Range.atLeast(0).parse("bars", number.strip()))
            .toArray();
    Destination destination = output.claim(session, run, input);
    Run located =
        Result.load(session.spark(), run)
            .locate(
                InputFlags.with(reading.open(session, input), "id", id),
                group == null ? List.of() : List.of(group.split(",", -1)),
                numbers)
            .open()
            .run();
    located.notices().forEach(notice -> session.console().notice("Note: " + notice));
    output.publish(
        session,
        destination,
        "locate: write the cycles",
        folder -> RunFolder.writeCycles(located, folder));
    for (Topology topology : Run.topologies(located.groups())) {
      topology.cycles().forEach(cycle -> session.console().out().print(line(topology, cycle)));
    }
    session.console().out().flush();
    return 0;
  }

  private static String line(Topology topology, Cycle cycle) {
    Bar bar = topology.barcode().bars().get(cycle.bar());
    return "Bar %d: a %s from %s, on %s.%n"
        .formatted(
            cycle.bar(),
            Words.feature(bar.dimension()),
            Words.range(bar.birth(), bar.death()),
            Words.count(cycle.vertices(), "point"));
  }
}
