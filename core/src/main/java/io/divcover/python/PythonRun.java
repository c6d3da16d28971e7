package io.divcover.python;

import io.divcover.analysis.Group;
import io.divcover.analysis.Topology;
import io.divcover.bars.DistributedBars;
import io.divcover.connect.RemoteLabels;
import io.divcover.connect.stage.Messages;
import io.divcover.features.BarFeatures;
import io.divcover.features.FeatureGrid;
import io.divcover.limits.Terms;
import io.divcover.memory.MemoryLabels;
import io.divcover.method.SharedOptions;
import io.divcover.option.Range;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.reading.Analysable;
import io.divcover.reading.Locator;
import io.divcover.report.Report;
import io.divcover.report.TerminalSummary;
import io.divcover.run.LabelChoice;
import io.divcover.run.Run;
import io.divcover.run.RunFeatures;
import io.divcover.run.RunLabels;
import io.divcover.store.Comparison;
import io.divcover.store.FeatureFolder;
import io.divcover.store.OpenRun;
import io.divcover.store.RunTable;
import io.divcover.store.files.PathResolver;
import io.divcover.store.publish.Destination;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A run as Python's {@code Result} sees it. The keys of some groups are written as one list of
 * texts, group after group. Internal.
 */
public record PythonRun(OpenRun open) {
  /**
   * Its notices and key columns; its metric and the columns of its times and its ids, which may be
   * null; and its dimensions, its skipped rows, and whether it is on given distances, exact, and a
   * cover.
   */
  public Packet facts() {
    Run run = open.run();
    String metric = Objects.toString(run.settings().asMap().get("metric"), "");
    return PythonCore.said(run.allNotices())
        .putTexts(run.keyColumns())
        .putTexts(
            Arrays.asList(
                metric,
                run.embedding() == null ? null : run.embedding().orderBy(),
                run.ids() == null ? null : run.ids().column()))
        .putWholes(
            run.settings().get(SharedOptions.MAX_DIM) + 1L,
            run.skippedRows(),
            run.settings().isOfMatrix() ? 1 : 0,
            run.hasPlaces() ? 1 : 0,
            run.settings().method().hasCover() ? 1 : 0);
  }

  /** The keys of the finished groups, then the births and deaths of each in each dimension. */
  public Packet diagrams() {
    Run run = open.gathered();
    Packet packet = new Packet().putTexts(keys(finished(run)));
    for (Topology topology : Run.topologies(run.groups())) {
      for (int k = 0; k <= topology.barcode().maxDim(); k++) {
        DoubleArrayList ends = new DoubleArrayList();
        for (Bar bar : topology.barcode().bars(k)) {
          ends.add(bar.birth());
          ends.add(bar.death());
        }
        packet.putNumbers(ends.toDoubleArray());
      }
    }
    return packet;
  }

  /**
   * A {@link RunTable} by its name: the header, the count of whole columns, the finished groups'
   * keys and counts of rows, the numbers row after row, and a list of ids if there is one.
   */
  public Packet table(String name) {
    RunTable table = RunTable.valueOf(name);
    Run run = table == RunTable.BARCODE ? open.gathered() : open.run();
    DoubleArrayList values = new DoubleArrayList();
    List<Topology> topologies = Run.topologies(run.groups());
    long[] counts = new long[topologies.size()];
    for (int group = 0; group < counts.length; group++) {
      int at = group;
      table.rows(
          topologies.get(group),
          (wholes, numbers) -> {
            counts[at]++;
            Arrays.stream(wholes).forEach(values::add);
            values.addElements(values.size(), numbers);
          });
    }
    Packet packet = new Packet().putTexts(table.header(run)).putWhole(table.wholeColumns());
    packet.putTexts(keys(finished(run))).putWholes(counts).putNumbers(values.toDoubleArray());
    return table.ids(run) == null ? packet : packet.putTexts(table.ids(run));
  }

  /**
   * Whether each bar of each group stands out: 1 if it does, 0 if not, and -1 where the run does
   * not tell. Then, without groups, how many bars of each dimension barcode.csv lists.
   */
  public Packet prominence() {
    Run run = open.run();
    LongArrayList marks = new LongArrayList();
    for (Topology topology : Run.topologies(open.gathered().groups())) {
      long[] own = new long[topology.barcode().bars().size()];
      if (topology.outline() == null) {
        Arrays.fill(own, -1);
      } else {
        if (run.bars() instanceof DistributedBars) {
          markUnlisted(run.groups().get(0).topology(), topology.barcode(), own);
        }
        topology.outline().bars().forEach(bar -> own[bar] = 1);
      }
      marks.addElements(marks.size(), own);
    }
    Packet packet = new Packet().putWholes(marks.toLongArray());
    if (!run.keyColumns().isEmpty()) {
      return packet;
    }
    Barcode listed = run.groups().get(0).topology().barcode();
    return packet.putWholes(
        IntStream.rangeClosed(0, listed.maxDim()).mapToLong(k -> listed.bars(k).size()).toArray());
  }

  /** How many bars of each dimension stand out, for a run without groups. */
  public Packet prominentBars() {
    List<Integer> counts = open.run().groups().get(0).topology().prominentBars();
    return new Packet().putWholes(counts.stream().mapToLong(count -> count).toArray());
  }

  /** The keys of the finished groups, where the shape of each comes from, and then each shape. */
  public Packet shapes() {
    List<String> sources = new ArrayList<>();
    LongArrayList counts = new LongArrayList();
    for (Topology topology : Run.topologies(open.run().groups())) {
      sources.add(topology.shapeFrom());
      topology.shape().forEach(count -> counts.add(count.longValue()));
    }
    return new Packet()
        .putTexts(keys(finished(open.run())))
        .putTexts(sources)
        .putWholes(counts.toLongArray());
  }

  /** Why each group without a barcode has none, and their keys. */
  public Packet failedGroups() {
    List<Group> failed = open.run().groups().stream().filter(group -> !group.finished()).toList();
    return PythonCore.said(failed.stream().map(Group::failure).toList()).putTexts(keys(failed));
  }

  /** The text for people that the command line prints. */
  public String summary() {
    return Terms.PYTHON.say(TerminalSummary.of(open.run()));
  }

  public String reportHtml() {
    return Report.html(open.run());
  }

  public String barcodeSvg() {
    return Report.barcodeSvg(open.run());
  }

  public String diagramSvg() {
    return Report.diagramSvg(open.run());
  }

  /** The notices, the header, and the lines' keys, dimensions and distances. */
  public Packet compare(PythonRun other, String distance) {
    Comparison comparison = Comparison.of(open.barcodes(), other.open.barcodes(), distance);
    List<Comparison.Line> lines = comparison.lines();
    return PythonCore.said(comparison.notices())
        .putTexts(comparison.header())
        .putTexts(lines.stream().flatMap(line -> line.keys().stream()).toList())
        .putWholes(lines.stream().mapToLong(Comparison.Line::dimension).toArray())
        .putNumbers(lines.stream().mapToDouble(Comparison.Line::distance).toArray());
  }

  /**
   * The notices and the labels of a table. The request has the options of the labels, those of the
   * table, and then the table.
   */
  public Packet labels(Packet request) {
    List<String> notices = new ArrayList<>();
    RunLabels models = models(request, notices);
    MemoryLabels labels = TablePackets.input(request, request.readOptions()).label(models);
    boolean cells = open.run().settings().method().hasCover();
    return TablePackets.write(labels, cells, PythonCore.said(notices));
  }

  /**
   * What it takes to label a DataFrame of Spark Connect: the notices, the labels' names, the SQL of
   * the columns that they need, and the bytes for the workers. The request has the options of the
   * labels, and then those of the DataFrame.
   */
  public Packet remoteLabels(PythonFrame.Client client, Packet request) {
    List<String> notices = new ArrayList<>();
    RunLabels models = models(request, notices);
    RemoteLabels labels = PythonFrame.input(client, request).label(models);
    return PythonCore.said(notices)
        .putTexts(labels.names())
        .putTexts(labels.expressions())
        .putBytes(Messages.pack(labels));
  }

  /**
   * The run with the cycles of some bars in a table. The request has the bars, the keys of their
   * group, the options of the table, and then the table.
   */
  public PythonRun locate(Packet request) {
    Locator locator = locator(request);
    return new PythonRun(
        open.with(locator.locate(TablePackets.input(request, request.readOptions()))));
  }

  /** The same in a DataFrame of Spark Connect. */
  public PythonRun locateRemote(PythonFrame.Client client, Packet request) {
    Locator locator = locator(request);
    return new PythonRun(open.with(locator.locate(PythonFrame.input(client, request))));
  }

  /** The same in an input that Spark reads. */
  public PythonRun locateIn(Analysable input, Packet request) {
    return new PythonRun(open.with(locator(request).locate(input)));
  }

  private Locator locator(Packet request) {
    List<Integer> bars =
        request.readTexts().stream().map(bar -> Range.atLeast(0).parse("bars", bar)).toList();
    return new Locator(open.run(), bars, request.readTexts());
  }

  /** The notices about the features that some options ask for. */
  public Packet featureNotices(PathResolver paths, Packet options) {
    return PythonCore.said(chosenFeatures(paths, options).notices());
  }

  /**
   * Those notices, the header, the lengths of a dimension's three vectors, the keys of all groups,
   * and the features of each, which are none for a group that was refused.
   */
  public Packet features(PathResolver paths, Packet options) {
    RunFeatures features = chosenFeatures(paths, options);
    FeatureGrid grid = features.chosenGrid();
    Run run = open.run();
    long steps = grid.steps();
    Packet packet =
        PythonCore.said(features.notices())
            .putTexts(FeatureFolder.header(run.keyColumns(), features.dimensions()))
            .putWholes(steps, steps * grid.landscapes(), (long) grid.pixels() * grid.pixels())
            .putTexts(keys(run.groups()));
    for (Group group : run.groups()) {
      packet.putNumbers(
          features.values(group, grid).stream()
              .flatMapToDouble(BarFeatures.Values::stream)
              .toArray());
    }
    return packet;
  }

  /**
   * Writes the folder of the features. The request has their options, the path, whether to
   * overwrite, and then their Parquet file, which Python made.
   */
  public void saveFeatures(PathResolver paths, Packet request) {
    FeatureGrid grid = chosenFeatures(paths, request).chosenGrid();
    List<String> inputs = open.folder() == null ? List.of() : List.of(open.folder());
    FeatureFolder.write(
        Destination.claim(paths, request.readText(), request.readWhole() == 1, inputs),
        grid,
        folder -> {
          try (OutputStream file = folder.child("part-00000.parquet").create()) {
            file.write(request.takeAll());
          }
        });
  }

  /** Writes its folder. */
  public void save(PathResolver paths, String path, boolean overwrite) {
    open.save(Destination.claim(paths, path, overwrite, List.of()));
  }

  /** All of the run, for {@link PythonCore#restore}. */
  public Packet copy() throws IOException {
    return RunCopy.write(open.run());
  }

  /** Reads the options of the labels from a request. */
  private RunLabels models(Packet request, List<String> notices) {
    LabelChoice choice = LabelChoice.NEAREST;
    for (Map.Entry<String, String> option : request.readOptions().entrySet()) {
      choice = choice.option(option.getKey(), option.getValue());
    }
    return new RunLabels(open.run(), choice, notices::add);
  }

  private RunFeatures chosenFeatures(PathResolver paths, Packet options) {
    RunFeatures features = RunFeatures.of(open.run());
    for (Map.Entry<String, String> option : options.readOptions().entrySet()) {
      features =
          option.getKey().equals("grid")
              ? features.on(FeatureFolder.readGrid(paths, option.getValue()))
              : features.option(option.getKey(), option.getValue());
    }
    return features;
  }

  /**
   * An exact run counts all the bars that stand out, but names only those that it lists. Where it
   * counts more than it names, the bars that it does not list are marked as unknown.
   */
  private static void markUnlisted(Topology listed, Barcode all, long[] marks) {
    List<Bar> bars = listed.barcode().bars();
    int first = 0;
    for (int k = 0; k <= all.maxDim(); k++) {
      int dimension = k;
      int end = first + all.bars(k).size();
      long named =
          listed.outline().bars().stream()
              .filter(bar -> bars.get(bar).dimension() == dimension)
              .count();
      if (named < listed.prominentBars().get(k)) {
        Arrays.fill(marks, first + listed.barcode().bars(k).size(), end, -1);
      }
      first = end;
    }
  }

  private static List<Group> finished(Run run) {
    return run.groups().stream().filter(Group::finished).toList();
  }

  private static List<String> keys(List<Group> groups) {
    return groups.stream().flatMap(group -> group.keys().stream()).toList();
  }
}
