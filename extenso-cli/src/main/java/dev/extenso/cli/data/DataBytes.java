package dev.extenso.cli.data;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read more than once. A file is opened again; a pipe is kept in memory. */
final class DataBytes {
  private static final int BLOCK = 1 << 16;

  private final String name;
  private final @Nullable Path file;
  private final List<byte[]> blocks;
  private final long size;
  private final Progress progress;

  private DataBytes(
      String name, @Nullable Path file, List<byte[]> blocks, long size, Progress progress) {
    this.name = name;
    this.file = file;
    this.blocks = blocks;
    this.size = size;
    this.progress = progress;
  }

  static DataBytes of(String name, Path path, Progress progress) throws IOException {
    if (Files.isRegularFile(path)) {
      return new DataBytes(name, path, List.of(), Files.size(path), progress);
    }
    try (InputStream pipe = Files.newInputStream(path)) {
      return of(name, pipe, progress);
    }
  }

  static DataBytes of(String name, InputStream pipe, Progress progress) throws IOException {
    List<byte[]> blocks = new ArrayList<>();
    long size = 0;
    byte[] block;
    do {
      block = pipe.readNBytes(BLOCK);
      blocks.add(block);
      size += block.length;
      progress.received(name, size);
    } while (block.length == BLOCK);
    return new DataBytes(name, null, blocks, size, progress);
  }

  String name() {
    return name;
  }

  /** Whether the name ends in one of these, in either case, with or without {@code .gz}. */
  boolean hasExtension(String... extensions) {
    String lower = name.toLowerCase(Locale.ROOT);
    for (String extension : extensions) {
      if (lower.endsWith("." + extension) || lower.endsWith("." + extension + ".gz")) {
        return true;
      }
    }
    return false;
  }

  /** Starts a pass over the text. Progress is shown under the given verb. */
  DecodedText open(String verb) throws IOException {
    InputStream bytes = new BufferedInputStream(new Counted(raw(), verb));
    try {
      bytes.mark(2);
      boolean gzip = bytes.read() == 0x1F && bytes.read() == 0x8B;
      bytes.reset();
      return new DecodedText(gzip ? new GZIPInputStream(bytes, BLOCK) : bytes);
    } catch (IOException | RuntimeException failure) {
      bytes.close();
      throw failure;
    }
  }

  /** The first lines, enough to tell how the file is laid out. */
  String sample() throws IOException {
    StringBuilder sample = new StringBuilder();
    char[] chars = new char[BLOCK];
    int lines = 0;
    try (DecodedText text = open("reading")) {
      while (lines < 100 && sample.length() < 16 * BLOCK) {
        int count = text.read(chars);
        if (count < 0) {
          return sample.toString();
        }
        sample.append(chars, 0, count);
        for (int i = 0; i < count; i++) {
          lines += chars[i] == '\n' ? 1 : 0;
        }
      }
    }
    return lines == 0 ? sample.toString() : sample.substring(0, sample.lastIndexOf("\n") + 1);
  }

  private InputStream raw() throws IOException {
    if (file != null) {
      return Files.newInputStream(file);
    }
    List<InputStream> parts = new ArrayList<>();
    for (byte[] block : blocks) {
      parts.add(new ByteArrayInputStream(block));
    }
    return new SequenceInputStream(Collections.enumeration(parts));
  }

  private final class Counted extends FilterInputStream {
    private final String verb;
    private long done;

    Counted(InputStream bytes, String verb) {
      super(bytes);
      this.verb = verb;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      done += Math.max(count, 0);
      progress.advanced(verb, name, done, size);
      return count;
    }
  }
}
