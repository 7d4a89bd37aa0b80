package tdmh.support.files;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the code page of text that is not Unicode. */
final class CodePages {
  private static final int ENOUGH_TO_DETECT_BYTES = 200;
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

  private static final List<Map.Entry<String, String>> COMMON_LETTERS =
      List.of(
          Map.entry(
              "windows-1251",
              "(?<=\\p{ASCII})([\\xC0-\\xDF]?[\\xB8\\xE0-\\xFF]+|[\\xC0-\\xDF]+)(?=\\p{ASCII})"),
          Map.entry("x-windows-949", "[\\xB0-\\xC8][\\xA1-\\xFE]"),
          Map.entry("GBK", "[\\xA1-\\xD7][\\xA1-\\xFE]"),
          Map.entry("windows-31j", "[\\x81-\\x9F][\\x40-\\xFC]"));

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
    Optional<String> name =
        sample.length < ENOUGH_TO_DETECT_BYTES
            ? byShape(bytes).or(() -> detect(sample))
            : detect(sample).or(() -> byShape(bytes));
    return name.filter(Charset::isSupported).map(Charset::forName).orElse(WESTERN);
  }

  private static Optional<String> detect(byte[] sample) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    return Optional.ofNullable(detector.getDetectedCharset())
        .map(name -> WINDOWS_RELATIVES.getOrDefault(name, name));
  }

  /** For samples too short for the detector: the code page whose commonest letters they fill. */
  private static Optional<String> byShape(String bytes) {
    return COMMON_LETTERS.stream()
        .filter(letters -> beyondAscii(bytes.replaceAll(letters.getValue(), "")) == 0)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static long beyondAscii(String bytes) {
    return bytes.chars().filter(next -> next > Byte.MAX_VALUE).count();
  }
}
