package io.divcover.python;

import io.divcover.connect.RemoteInput;
import io.divcover.connect.query.FrameQuery;
import io.divcover.connect.query.RemoteFrame;
import io.divcover.memory.MemoryTable;
import io.divcover.reading.ReadingOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A DataFrame of Spark Connect that Python holds. See {@code _remote.py}. Internal. */
public record PythonFrame(PythonFrame.Client client) implements RemoteFrame {
  /** What Python lends. */
  public interface Client {
    /** Carries out the method that has some name. The request and the reply are packets. */
    byte[] ask(String method, byte[] request);
  }

  /** The input of a request that has the options of reading. */
  public static RemoteInput input(Client client, Packet request) {
    return input(client, request.readOptions());
  }

  static RemoteInput input(Client client, Map<String, String> options) {
    PythonFrame frame = new PythonFrame(client);
    // Python decides which lines to show, and where.
    ReadingOptions reading =
        ReadingOptions.DEFAULT
            .options(options)
            .withListener(line -> frame.ask("say", new Packet().putTexts(List.of(line))));
    return new RemoteInput(frame, reading);
  }

  @Override
  public String schema() {
    return ask("schema", new Packet()).readText();
  }

  @Override
  public Optional<String> someFile() {
    return Optional.ofNullable(ask("some_file", new Packet()).readText());
  }

  @Override
  public int cores() {
    return ask("cores", new Packet()).readWhole();
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.ofNullable(ask("obstacle", new Packet()).readText());
  }

  @Override
  public MemoryTable fetch(FrameQuery query) {
    return TablePackets.table(ask("fetch", written(query)));
  }

  @Override
  public void receive(FrameQuery query, Consumer<byte[]> pieces) {
    ask("start", written(query));
    for (boolean more = true; more; ) {
      Packet some = ask("pieces", new Packet());
      long[] lengths = some.readWholes();
      Arrays.stream(lengths).forEach(length -> pieces.accept(some.take((int) length)));
      more = lengths.length > 0;
    }
  }

  private Packet ask(String method, Packet request) {
    return new Packet(client.ask(method, request.takeAll()));
  }

  /** For each step: its verb, its number, its SQL and its stage. */
  private static Packet written(FrameQuery query) {
    Packet packet = new Packet();
    for (FrameQuery.Step step : query.steps()) {
      packet
          .putTexts(List.of(step.verb().name()))
          .putWhole(step.number())
          .putTexts(step.sql())
          .putBytes(step.stage());
    }
    return packet;
  }
}
