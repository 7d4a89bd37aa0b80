package tdmh.support.files;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import tdmh.models.InputException;
import tdmh.support.Limits;

/** Watches a file's bytes go by, and learns their encoding and the length of their lines. */
final class EncodingScan {
  private static final int START_BYTES = 256;
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int LAST_ASCII = 0x7F;

  /** A code page forms valid UTF-8 only by chance, and far less often than this. */
  private static final int LETTERS_PER_STRAY_BYTE = 2;

  private static final List<String> ARCHIVE_MARKS =
      List.of("PK\3\4", "\u00D0\u00CF\21\u00E0", "\u00FD7zXZ", "7z\u00BC\u00AF", "(\u00B5/\u00FD");

  /** The first bytes, one to a character. */
  private String start = "";

  /** The runs of bytes above ASCII, each with the byte before and after it. */
  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();

  private long size;
  private long line = 1;
  private long lineStart;
  private long firstOverlongLine;
  private int previous = ' ';
  private int continuationsDue;
  private long utf8Letters;
  private long utf8Faults;

  void add(byte[] bytes, int count) {
    if (size == 0) {
      start = new String(bytes, 0, Math.min(count, START_BYTES), StandardCharsets.ISO_8859_1);
      if (ARCHIVE_MARKS.stream().anyMatch(start::startsWith) || start.startsWith("1AY&SY", 4)) {
        throw new InputException(
            "This is a workbook or an archive, not text.",
            "Save the sheet as CSV, or unpack the archive. Surveys and streams may also be .xlsx, but not .xls or .ods.");
      }
    }
    for (int i = 0; i < count; i++) {
      int next = bytes[i] & 0xFF;
      if ((next | previous) > LAST_ASCII) {
        addBeyondAscii(next);
      }
      if (next == '\n' || next == '\r') {
        checkLine(size + i);
        lineStart = size + i;
        line += next == '\n' ? 1 : 0;
      }
      previous = next;
    }
    size += count;
    checkLine(size);
  }

  long size() {
    return size;
  }

  /** The number of the first line beyond the limit, or 0. */
  long firstOverlongLine() {
    return firstOverlongLine;
  }

  /** The encoding, if the bytes leave no doubt or the file declares it. */
  Optional<Charset> certain() {
    if (start.startsWith("\u00FF\u00FE\0\0")) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (start.startsWith("\0\0\u00FE\u00FF")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (start.startsWith("\u00FF\u00FE") || mostlyZeroFrom(1)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (start.startsWith("\u00FE\u00FF") || mostlyZeroFrom(0)) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    if (utf8Faults == 0 && continuationsDue == 0) {
      return Optional.of(StandardCharsets.UTF_8);
    }
    return CodePages.declaredIn(start);
  }

  Charset guess() {
    return utf8Letters > LETTERS_PER_STRAY_BYTE * utf8Faults
        ? StandardCharsets.UTF_8
        : CodePages.guess(sample.toByteArray());
  }

  private void checkLine(long position) {
    if (position - lineStart > Limits.MAX_LINE_BYTES && firstOverlongLine == 0) {
      firstOverlongLine = line;
    }
  }

  private void addBeyondAscii(int next) {
    if (sample.size() < SAMPLE_BYTES) {
      if (previous <= LAST_ASCII) {
        sample.write(previous);
      }
      sample.write(next);
    }
    int leadingOnes = Integer.numberOfLeadingZeros(~(next << 24));
    if (leadingOnes != 1) {
      utf8Faults += continuationsDue > 0 || next == 0xC0 || next == 0xC1 || next > 0xF4 ? 1 : 0;
      continuationsDue = Math.max(0, leadingOnes - 1);
    } else if (continuationsDue == 0) {
      utf8Faults++;
    } else if (--continuationsDue == 0) {
      utf8Letters++;
    }
  }

  /** UTF-16 without a mark shows as a zero in every other byte. */
  private boolean mostlyZeroFrom(int offset) {
    int lead = 0;
    for (int i = 0; i < start.length(); i++) {
      if (start.charAt(i) == 0) {
        lead += i % 2 == offset ? 1 : -1;
      }
    }
    return lead > start.length() / 4;
  }
}
