package tdmh.models.internal.importing;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NodeId;

/**
 * The values behind {@code ImportOptions}, which documents and checks each of them. Only that class
 * sets them, in a fresh clone.
 */
public final class ImportSettings implements Cloneable {
  public Optional<NodeId> master = Optional.empty();
  public OptionalDouble minReliability = OptionalDouble.empty();
  public OptionalInt channel = OptionalInt.empty();
  public Optional<String> column = Optional.empty();
  public Optional<Duration> window = Optional.empty();
  public Optional<Charset> encoding = Optional.empty();
  public List<Integer> channels = List.of();
  public List<Integer> networkChannels = List.of();
  public OptionalInt networkChannel = OptionalInt.empty();
  public Optional<Mac> mac = Optional.empty();
  public Optional<LinkMetric> metric = Optional.empty();
  public Optional<SurveyLayout> layout = Optional.empty();
  public Optional<String> sheet = Optional.empty();
  public OptionalDouble scale = OptionalDouble.empty();
  public OptionalDouble minRssiDbm = OptionalDouble.empty();
  public OptionalDouble rangeMetres = OptionalDouble.empty();
  public OptionalDouble interferenceRangeMetres = OptionalDouble.empty();
  public double minDelivery;
  public boolean symmetric;
  public boolean directed;
  public boolean percent;
  public boolean hold;
  public boolean safe;

  /** Whether 01/02/2024 is in February; empty if the user did not say. */
  public Optional<Boolean> dayFirst = Optional.empty();

  /** Whether another file named the one being read, which may then name no further file. */
  public boolean namedByFile;

  /** Returns these settings, unless they contradict one another. */
  public ImportSettings requireConsistent() {
    if (minRssiDbm.isPresent()
        && (scale.isPresent() || percent || metric.orElse(LinkMetric.RSSI) != LinkMetric.RSSI)) {
      throw new InputException(
          "--min-rssi reads signal strengths, which --scale, --percent and --metric do not describe.",
          "Keep one of them.");
    }
    List<Integer> chosen = chosenChannels();
    if (!chosen.isEmpty()
        && !networkChannels.isEmpty()
        && !Set.copyOf(chosen).equals(Set.copyOf(networkChannels))) {
      throw new InputException(
          "The links would be those of the channels %s, but the network uses %s."
              .formatted(chosen, networkChannels),
          "Leave out this choice of channels; the network's are then used.");
    }
    return this;
  }

  /** Every value is immutable, so a shallow copy shares nothing that can change. */
  @Override
  public ImportSettings clone() {
    try {
      return (ImportSettings) super.clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Whether the user has said what the numbers of a link mean. */
  boolean explainsNumbers() {
    return metric.isPresent() || scale.isPresent() || minRssiDbm.isPresent() || percent;
  }

  ChannelChoice channelChoice() {
    List<Integer> chosen = chosenChannels();
    return new ChannelChoice(
        chosen.isEmpty() ? networkChannels : chosen,
        mac.equals(Optional.of(Mac.TSCH)),
        !chosen.isEmpty());
  }

  private List<Integer> chosenChannels() {
    return channel.isPresent() ? List.of(channel.getAsInt()) : channels;
  }
}
