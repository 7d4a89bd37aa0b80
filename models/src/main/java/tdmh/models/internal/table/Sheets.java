package tdmh.models.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tdmh.models.InputException;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Excerpt;

/**
 * Opens a text file, or the right sheet of a workbook. Only a workbook loads the code that reads
 * one.
 */
public final class Sheets {
  private static final byte[] ZIP_MARK = {'P', 'K', 3, 4};
  private static final int MOST_NAMED = 20;

  private Sheets() {}

  /**
   * Opens the file, and names any sheets that go unread.
   *
   * @param sheet the sheet that the user named
   * @param fits whether a sheet holds what the caller reads
   * @param option how the user names a sheet, for messages
   */
  public static TextInput open(
      Path file,
      Optional<String> sheet,
      Predicate<TextInput> fits,
      String option,
      Optional<Charset> codePage,
      Consumer<String> warnings) {
    if (!isArchive(file)) {
      sheet.ifPresent(
          name ->
              warnings.accept(
                  file + ": It is not a workbook, so the choice of sheet has no effect."));
      return TextInput.open(file, Limits.MAX_STREAMED_BYTES, codePage, warnings);
    }
    Map<String, TextInput> sheets = new LinkedHashMap<>();
    Workbook.sheets(file)
        .forEach(
            (name, text) -> {
              if (!text.replace("\"", "").isBlank()) {
                sheets.put(name, TextInput.of(file + "[" + Spelling.printable(name) + "]", text));
              }
            });
    List<String> names = List.copyOf(sheets.keySet());
    List<String> found =
        names.stream()
            .filter(
                name ->
                    sheet
                        .map(name::equalsIgnoreCase)
                        .orElseGet(() -> names.size() == 1 || fits.test(sheets.get(name))))
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          file.toString(),
          sheet
              .map(name -> "There is no sheet " + Spelling.quote(name) + " with cells.")
              .orElse(
                  found.isEmpty()
                      ? "No sheet is recognised as the table."
                      : "Several sheets could be the table."),
          names.isEmpty()
              ? "Check that it was saved in full."
              : "Choose one with " + option + ": " + quoted(found.isEmpty() ? names : found) + ".");
    }
    if (sheet.isEmpty() && names.size() > 1) {
      warnings.accept(
          "%s: Read the sheet %s, and ignored %s. Choose another with %s."
              .formatted(
                  file,
                  quoted(found),
                  quoted(names.stream().filter(name -> !found.contains(name)).toList()),
                  option));
    }
    return Objects.requireNonNull(sheets.get(found.get(0)));
  }

  private static String quoted(List<String> names) {
    return Excerpt.of(names.stream().map(Spelling::quote).toList(), MOST_NAMED);
  }

  private static boolean isArchive(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(ZIP_MARK.length), ZIP_MARK);
    } catch (IOException reportedWhenReadAsText) {
      return false;
    }
  }
}
