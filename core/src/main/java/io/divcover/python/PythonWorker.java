package io.divcover.python;

import io.divcover.connect.RemoteLabels;
import io.divcover.connect.stage.Messages;
import io.divcover.connect.stage.StageRun;
import io.divcover.memory.MemoryLabels;
import io.divcover.memory.MemoryTable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a Python worker of Spark calls for one partition. See {@code _worker.py}. Internal. */
public final class PythonWorker {
  /** The most pieces in one batch for Spark. */
  private static final int PIECES = 1024;

  private PythonWorker() {}

  /** Runs a stage. */
  public static final class OfStage {
    private final StageRun run;

    public OfStage(byte[] stage) {
      run = new StageRun(stage);
    }

    /** Takes a table, and tells whether the stage needs more. */
    public boolean read(byte[] table) {
      run.read(TablePackets.table(new Packet(table)));
      return !run.isDone();
    }

    /** The same for some pieces: their routes, their lengths and their bytes. */
    public boolean receive(byte[] pieces) {
      Packet packet = new Packet(pieces);
      long[] routes = packet.readWholes();
      long[] lengths = packet.readWholes();
      for (int p = 0; p < routes.length; p++) {
        run.receive(routes[p], packet.take((int) lengths[p]));
      }
      return !run.isDone();
    }

    public void end() {
      run.end();
    }

    /** Some pieces that are ready: their routes, places, lengths and bytes. Null for none. */
    public byte[] ready() {
      List<StageRun.Piece> some =
          Stream.generate(run::poll).limit(PIECES).takeWhile(Objects::nonNull).toList();
      if (some.isEmpty()) {
        return null;
      }
      Packet packet =
          new Packet()
              .putWholes(some.stream().mapToLong(StageRun.Piece::route).toArray())
              .putWholes(some.stream().mapToLong(StageRun.Piece::place).toArray())
              .putWholes(some.stream().mapToLong(piece -> piece.bytes().length).toArray());
      some.forEach(piece -> packet.append(piece.bytes()));
      return packet.takeAll();
    }
  }

  /** Labels rows. */
  public static final class OfLabels {
    private final List<String> names;
    private final Function<MemoryTable, List<Object[]>> labels;

    /** Takes the bytes that {@link PythonRun#remoteLabels} gave. */
    public OfLabels(byte[] packed) {
      RemoteLabels remote = (RemoteLabels) Messages.unpack(packed);
      names = remote.names();
      labels = remote.start();
    }

    /** The labels of a table. */
    public byte[] label(byte[] table) {
      List<Object[]> rows = labels.apply(TablePackets.table(new Packet(table)));
      return TablePackets.write(
              new MemoryLabels(names, rows, null), names.contains("cells"), new Packet())
          .takeAll();
    }
  }
}
