package io.divcover.input.parquet;

import io.divcover.input.files.InputFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.MessageType;

/** Reads some columns of the row groups in parts of files, one after another. */
final class RowGroups implements Closeable {
  /**
   * Read sizes: a local read should fit the processor's cache, and a remote one justify a request.
   */
  private static final int LOCAL_READ = 256 << 10;

  private static final int REMOTE_READ = 8 << 20;

  /** The row groups of a file whose middles lie in a range of bytes. */
  record Part(InputFile file, long start, long end) implements Serializable {}

  final List<ColumnCursor> cursors;

  /** By row of the latest read. */
  final Object[][] keys;

  private final List<ColumnCursor> keyCursors;
  private final Iterator<Part> parts;
  private final Configuration hadoop;
  private final CodecFactory codecs;

  private Part part;
  private FSDataInputStream file;
  private MessageType schema;
  private Iterator<BlockMetaData> groups = Collections.emptyIterator();
  private long rowsLeft;

  /** The rows of the part that have been read. */
  private long rowsRead;

  RowGroups(
      List<Part> parts,
      List<NumberColumn> columns,
      List<NumberColumn> keyColumns,
      int mostRows,
      Configuration hadoop) {
    this.parts = parts.iterator();
    this.hadoop = hadoop;
    codecs = new CodecFactory(hadoop, 0);
    cursors =
        columns.stream().map(column -> new ColumnCursor(column, false, mostRows, codecs)).toList();
    keyCursors =
        keyColumns.stream()
            .map(column -> new ColumnCursor(column, true, mostRows, codecs))
            .toList();
    keys = new Object[keyColumns.isEmpty() ? 0 : mostRows][keyColumns.size()];
  }

  /** Reads up to {@code most} rows, and returns their number; 0 at the end. */
  int read(int most, double[] into, int dimensions) throws IOException {
    while (rowsLeft == 0) {
      if (groups.hasNext()) {
        open(groups.next());
      } else if (parts.hasNext()) {
        open(parts.next());
      } else {
        return 0;
      }
    }
    int rows = (int) Math.min(most, rowsLeft);
    int at = 0;
    for (ColumnCursor cursor : cursors) {
      cursor.read(rows, into, at, dimensions);
      at += cursor.column.width();
    }
    for (int key = 0; key < keyCursors.size(); key++) {
      keyCursors.get(key).readKeys(rows, keys, key);
    }
    rowsLeft -= rows;
    rowsRead += rows;
    return rows;
  }

  /** The part that was last read from. */
  Part part() {
    return part;
  }

  /** How many of its rows have been read. */
  long rowsRead() {
    return rowsRead;
  }

  @Override
  public void close() throws IOException {
    codecs.release();
    closeFile();
  }

  private void open(Part next) throws IOException {
    closeFile();
    part = next;
    rowsRead = 0;
    ParquetMetadata footer = ParquetFooter.metadata(part.file, part.start, part.end, hadoop);
    schema = footer.getFileMetaData().getSchema();
    groups = footer.getBlocks().iterator();
    file = part.file.open(hadoop);
  }

  private void open(BlockMetaData group) {
    rowsLeft = group.getRowCount();
    PageStream.require(rowsLeft >= 0, "a row group has a negative length");
    int readAhead = "file".equals(part.file.uri().getScheme()) ? LOCAL_READ : REMOTE_READ;
    Map<ColumnPath, ColumnChunkMetaData> chunks = new HashMap<>();
    group.getColumns().forEach(chunk -> chunks.putIfAbsent(chunk.getPath(), chunk));
    for (ColumnCursor cursor : Stream.concat(cursors.stream(), keyCursors.stream()).toList()) {
      List<ColumnDescriptor> leaves = cursor.column.leavesIn(schema);
      PageStream.require(cursor.column.suits(leaves), "its columns changed while it was read");
      cursor.open(file, leaves.get(0), chunk(chunks, leaves.get(0)), readAhead);
    }
  }

  private ColumnChunkMetaData chunk(
      Map<ColumnPath, ColumnChunkMetaData> chunks, ColumnDescriptor leaf) {
    ColumnChunkMetaData chunk =
        Optional.ofNullable(chunks.get(ColumnPath.get(leaf.getPath()))).orElseThrow();
    PageStream.require(
        chunk.getTotalSize() <= part.file.size(), "a column is longer than its file");
    return chunk;
  }

  private void closeFile() throws IOException {
    FSDataInputStream open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
