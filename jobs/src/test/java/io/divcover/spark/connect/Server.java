package io.divcover.spark.connect;

import io.divcover.Divcover;
import io.divcover.analysis.Settings;
import io.divcover.connect.RemoteInput;
import io.divcover.connect.query.FrameQuery;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.memory.MemoryTable;
import io.divcover.reading.ReadingOptions;
import io.divcover.spark.run.InputRequest;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A DataFrame of the tests' session, on a server of some kind.
 *
 * @param cores 0 for a cluster, whose workers merge the answers
 * @param trouble why its workers cannot run the jar; null if they can
 */
record Server(ConnectFrame rows, int cores, String trouble) implements RemoteFrame {
  /** So few coordinates count as small, so that small inputs take the ways of large ones. */
  static final long SMALL = 1_000;

  static RemoteInput machine(Dataset<Row> rows, String options) {
    return new RemoteInput(new ConnectFrame(rows), reading(options), SMALL);
  }

  static RemoteInput cluster(Dataset<Row> rows, String options) {
    return new RemoteInput(new Server(new ConnectFrame(rows), 0, null), reading(options), SMALL);
  }

  static RemoteInput withoutJava(Dataset<Row> rows, String options) {
    return new RemoteInput(
        new Server(new ConnectFrame(rows), 0, "no Java"), reading(options), SMALL);
  }

  static InputRequest classic(Dataset<Row> rows, String options) {
    return Divcover.of(rows).request().with(reading(options));
  }

  /** Takes options like "columns=x;y id=n". */
  static ReadingOptions reading(String options) {
    return ReadingOptions.DEFAULT.options(parsed("quiet=true " + options));
  }

  /** Takes a command and its options, like "rips landmarks=20". */
  static Settings settings(String line) {
    String[] parts = (line + " ").split(" ", 2);
    Settings settings = Settings.of(parts[0]);
    for (Map.Entry<String, String> option : parsed(parts[1]).entrySet()) {
      settings = settings.option(option.getKey(), option.getValue());
    }
    return settings;
  }

  private static Map<String, String> parsed(String options) {
    return Pattern.compile("(\\S+?)=(\\S+)")
        .matcher(options.replace(';', ','))
        .results()
        .collect(Collectors.toMap(option -> option.group(1), option -> option.group(2)));
  }

  @Override
  public String schema() {
    return rows.schema();
  }

  @Override
  public Optional<String> someFile() {
    return rows.someFile();
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.ofNullable(trouble);
  }

  @Override
  public MemoryTable fetch(FrameQuery query) {
    return rows.fetch(query);
  }

  @Override
  public void receive(FrameQuery query, Consumer<byte[]> pieces) {
    if (trouble != null) {
      throw new AssertionError("These workers cannot run a stage.");
    }
    rows.receive(query, pieces);
  }
}
