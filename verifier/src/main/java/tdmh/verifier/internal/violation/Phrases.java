package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.Transmission;

/** Names slots, transmissions and streams in the same way in every message. */
final class Phrases {
  private Phrases() {}

  /** A slot with its time, such as {@code slot 23 (142 ms)}. */
  static String time(NetworkConfig network, long slot) {
    return "slot " + slot + " (" + network.slotStartMs(slot) + " ms)";
  }

  static String name(Transmission sent) {
    return name(sent, sent.slot());
  }

  static String name(Transmission sent, long slot) {
    String owner =
        sent.stream().isEmpty()
            ? "no stream"
            : Spelling.quote(sent.stream())
                + (sent.path().label().isEmpty() ? "" : ", path " + sent.path().label());
    return sent.tx()
        + "->"
        + sent.rx()
        + " ("
        + owner
        + (slot == sent.slot() ? "" : ", repeated from slot " + sent.slot())
        + ")";
  }

  static String name(StreamSpec spec) {
    return "Stream " + Spelling.quote(spec.id());
  }

  static String name(StreamSpec spec, LabelledPath path) {
    return "Path "
        + (path.label().isEmpty() ? "" : path.label() + " ")
        + "of "
        + Spelling.quote(spec.id());
  }

  /** As in {@code to siren2}, with a space in front; nothing if the stream has one destination. */
  static String to(StreamSpec spec, NodeId destination) {
    return spec.isMulticast() ? " to " + destination : "";
  }

  /** As in {@code links 1-2, 2-3 and 3-4}. */
  static String list(String noun, List<?> items) {
    List<String> names = items.stream().map(Object::toString).toList();
    int last = names.size() - 1;
    return last == 0
        ? noun + " " + names.get(0)
        : noun + "s " + String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
