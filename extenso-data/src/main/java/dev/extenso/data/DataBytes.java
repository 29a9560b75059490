package dev.extenso.data;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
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
  private @Nullable Charset charset;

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

  Progress progress() {
    return progress;
  }

  /** The same bytes, decoded by a given encoding unless they are Unicode. */
  DataBytes unlessUnicode(Charset declared) throws IOException {
    try (DecodedText text = open("reading").withAnyLines()) {
      if (text.provesUnicode()) {
        return this;
      }
    } catch (DecodedText.Unreadable notUtf8) {
      // The declared encoding may make sense of it; if not, the next pass says so.
    }
    DataBytes decoded = new DataBytes(name, file, blocks, size, progress);
    decoded.charset = declared;
    return decoded;
  }

  boolean isZip() throws IOException {
    return startsWith("PK\3\4");
  }

  boolean isSqlite() throws IOException {
    return startsWith("SQLite format 3\0");
  }

  private boolean startsWith(String magic) throws IOException {
    try (InputStream bytes = raw()) {
      return new String(bytes.readNBytes(magic.length()), StandardCharsets.ISO_8859_1)
          .equals(magic);
    }
  }

  /** The bytes as a file, for a library that needs one. Closing it deletes a temporary copy. */
  record OnDisk(Path path, boolean temporary) implements Closeable {
    @Override
    public void close() throws IOException {
      if (temporary) {
        Files.deleteIfExists(path);
      }
    }
  }

  OnDisk onDisk() throws IOException {
    if (file != null) {
      return new OnDisk(file, false);
    }
    OnDisk copy = new OnDisk(Files.createTempFile("extenso", null), true);
    try (OutputStream out = Files.newOutputStream(copy.path())) {
      raw().transferTo(out);
    } catch (IOException failure) {
      copy.close();
      throw failure;
    }
    return copy;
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
      return new DecodedText(gzip ? new GZIPInputStream(bytes, BLOCK) : bytes, charset);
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
    try (DecodedText text = open("reading").withAnyLines()) {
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
