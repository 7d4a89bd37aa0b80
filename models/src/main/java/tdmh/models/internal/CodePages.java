package tdmh.models.internal;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the code page of text that is not Unicode. */
final class CodePages {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern XML_DECLARATION =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf))([A-Za-z][\\w-]*)");

  /** On a few words the detector confuses these with their far commoner Windows relatives. */
  private static final Map<String, String> WINDOWS_RELATIVES =
      Map.of(
          "MACCYRILLIC", "windows-1251",
          "ISO-8859-7", "windows-1253",
          "ISO-8859-8", "windows-1255",
          "SHIFT_JIS", "windows-31j");

  /** Accents and signs stand alone or in pairs beside plain letters; other scripts fill words. */
  private static final Pattern ACCENTS =
      Pattern.compile(
          "(?<=\\p{ASCII})[\\x80\\x85\\x8A-\\xFF](?=\\p{ASCII})"
              + "|(?<=\\p{Alpha})[\\xC0-\\xFF]{2}(?=\\p{ASCII})");

  private CodePages() {}

  static Optional<Charset> declaredIn(String start) {
    Matcher declaration = XML_DECLARATION.matcher(start);
    return declaration.find() && Charset.isSupported(declaration.group(1))
        ? Optional.of(Charset.forName(declaration.group(1)))
        : Optional.empty();
  }

  /** Judges by a sample that holds the runs of bytes above ASCII, with their neighbours. */
  static Charset guess(byte[] sample) {
    String bytes = new String(sample, StandardCharsets.ISO_8859_1);
    if (2 * beyondAscii(ACCENTS.matcher(bytes).replaceAll("")) < beyondAscii(bytes)) {
      return WESTERN;
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    String detected = Objects.requireNonNullElse(detector.getDetectedCharset(), WESTERN.name());
    String name = WINDOWS_RELATIVES.getOrDefault(detected, detected);
    return Charset.isSupported(name) ? Charset.forName(name) : WESTERN;
  }

  private static long beyondAscii(String bytes) {
    return bytes.chars().filter(next -> next > Byte.MAX_VALUE).count();
  }
}
