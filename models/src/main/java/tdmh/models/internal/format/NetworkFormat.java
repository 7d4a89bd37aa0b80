package tdmh.models.internal.format;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;
import tdmh.models.RadioTiming;
import tdmh.models.Security;
import tdmh.support.MacSettingNames;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** The {@code network} section of a problem. */
public final class NetworkFormat {
  private static final List<String> SERIAL_FIELDS = List.of("guardUs", "leadUs", "reportUs");
  private static final List<String> OTHER_FIELDS =
      List.of(
          "tileMs",
          "slotMs",
          "superframe",
          "maxHops",
          "maxNodes",
          "uplinkFrames",
          "downlinkSlots",
          "uplinkSlots",
          "timing",
          "mac",
          "channels",
          "sharedSlots");
  private static final Pattern HEXADECIMAL = Pattern.compile("0[xX][0-9a-fA-F]{1,7}");

  private static final List<Setting<?>> PROTOCOL =
      List.of(
          new Setting<>(
              "panId", NetworkFormat::panId, ProtocolSettings::panId, ProtocolSettings::withPanId),
          new Setting<>(
              "channel", Value::integer, ProtocolSettings::channel, ProtocolSettings::withChannel),
          new Setting<>(
              "syncPeriodMs",
              Value::integer,
              ProtocolSettings::syncPeriodMs,
              ProtocolSettings::withSyncPeriodMs),
          new Setting<>(
              "syncLossPeriods",
              Value::integer,
              ProtocolSettings::syncLossPeriods,
              ProtocolSettings::withSyncLossPeriods),
          new Setting<>(
              "delayCompensation",
              Value::bool,
              ProtocolSettings::delayCompensation,
              ProtocolSettings::withDelayCompensation),
          new Setting<>(
              "profile",
              value -> value.choice(ProtocolSettings.Profile.class),
              ProtocolSettings::profile,
              ProtocolSettings::withProfile),
          new Setting<>(
              "expiryRounds",
              Value::integer,
              ProtocolSettings::expiryRounds,
              ProtocolSettings::withExpiryRounds),
          new Setting<>(
              "scheduleRepeats",
              Value::integer,
              ProtocolSettings::scheduleRepeats,
              ProtocolSettings::withScheduleRepeats),
          new Setting<>(
              "minRssiDbm",
              Value::integer,
              ProtocolSettings::minRssiDbm,
              ProtocolSettings::withMinRssiDbm),
          new Setting<>(
              "security",
              value -> value.choice(Security.class),
              ProtocolSettings::security,
              ProtocolSettings::withSecurity));

  private enum TimingName {
    GLOSSY,
    SERIAL
  }

  private record Setting<T>(
      String name,
      Function<Value, T> parser,
      Function<ProtocolSettings, T> getter,
      BiFunction<ProtocolSettings, T, ProtocolSettings> setter) {
    ProtocolSettings read(Value section, ProtocolSettings others) {
      return section.read(name, value -> setter.apply(others, parser.apply(value))).orElse(others);
    }
  }

  private NetworkFormat() {}

  public static NetworkConfig read(Value section) {
    section.requireFields(
        Stream.of(OTHER_FIELDS, SERIAL_FIELDS, PROTOCOL.stream().map(Setting::name).toList())
            .flatMap(List::stream)
            .toArray(String[]::new));
    NetworkConfig.Builder network = NetworkConfig.builder();
    Mac mac = section.read("mac", value -> value.choice(Mac.class)).orElse(Mac.TDMH);
    requireFieldsOf(mac, section);
    network.mac(mac);
    section.read("sharedSlots", value -> network.sharedSlots(value.integer()));
    section.read("channels", value -> network.channels(channels(value, section)));
    section.read("tileMs", value -> network.tileMs(value.integer()));
    section.read("slotMs", value -> network.slotMs(value.integer()));
    section.read("superframe", value -> network.superframe(value.text()));
    section.read("maxHops", value -> network.maxHops(value.integer()));
    section.read("maxNodes", value -> network.maxNodes(value.integer()));
    section.read("uplinkFrames", value -> network.uplinkFrames(value.integer()));
    section.read("downlinkSlots", value -> network.downlinkSlots(value.integer()));
    section.read("uplinkSlots", value -> network.uplinkSlots(value.integer()));
    ProtocolSettings protocol = ProtocolSettings.defaults();
    for (Setting<?> setting : PROTOCOL) {
      protocol = setting.read(section, protocol);
    }
    network.protocol(protocol).timing(readTiming(section));
    return section.locate(network::build);
  }

  /** Derived settings are left out, so that they still follow when a user edits the others. */
  public static Map<String, Object> write(NetworkConfig network) {
    Map<String, Object> fields =
        JsonText.object(
            "tileMs", network.tileMs(),
            "slotMs", network.slotMs());
    if (network.mac() == Mac.TSCH) {
      fields.put("mac", network.mac());
      fields.put("sharedSlots", network.sharedSlots());
    } else {
      fields.put("superframe", network.superframe());
      fields.put("maxHops", network.maxHops());
    }
    if (!network.givenChannels().isEmpty()) {
      fields.put("channels", network.channels());
    }
    network.maxNodes().ifPresent(nodes -> fields.put("maxNodes", nodes));
    if (network.uplinkFrames() != 1) {
      fields.put("uplinkFrames", network.uplinkFrames());
    }
    network.givenDownlinkSlots().ifPresent(slots -> fields.put("downlinkSlots", slots));
    network.givenUplinkSlots().ifPresent(slots -> fields.put("uplinkSlots", slots));
    for (Setting<?> setting : PROTOCOL) {
      Object value = setting.getter().apply(network.protocol());
      if (!value.equals(setting.getter().apply(ProtocolSettings.defaults()))) {
        fields.put(setting.name(), value);
      }
    }
    if (!network.channels().contains(network.protocol().channel())) {
      fields.remove("channel");
    }
    RadioTiming timing = network.timing();
    if (timing.isSerial()) {
      fields.put("timing", TimingName.SERIAL);
      fields.put("guardUs", timing.guardUs());
      fields.put("leadUs", timing.leadUs());
      fields.put("reportUs", timing.reportUs());
    }
    return fields;
  }

  /**
   * Unlike a builder, a file shows where a setting stands, and that it was given at its default.
   */
  private static void requireFieldsOf(Mac mac, Value section) {
    for (String name : section.fieldNames()) {
      Optional<String> fault = MacSettingNames.fault(name, mac == Mac.TSCH);
      if (fault.isPresent() && section.optional(name).isPresent()) {
        throw section.required(name).error(fault.get(), MacSettingNames.REMEDY);
      }
    }
  }

  private static List<Integer> channels(Value list, Value section) {
    List<Integer> channels = list.items().stream().map(Value::integer).toList();
    Optional<Value> single = section.optional("channel");
    if (single.isPresent() && !channels.contains(single.get().integer())) {
      throw single
          .get()
          .error(
              "This channel is not among the channels, so it would never be used.",
              "Leave channel out, or add it to channels.");
    }
    return channels;
  }

  private static RadioTiming readTiming(Value section) {
    if (section.read("timing", value -> value.choice(TimingName.class)).orElse(TimingName.GLOSSY)
        == TimingName.SERIAL) {
      RadioTiming usual = RadioTiming.serial();
      return section.locate(
          () ->
              RadioTiming.serial(
                  section.read("guardUs", Value::integer).orElse(usual.guardUs()),
                  section.read("leadUs", Value::integer).orElse(usual.leadUs()),
                  section.read("reportUs", Value::integer).orElse(usual.reportUs())));
    }
    for (String name : SERIAL_FIELDS) {
      if (section.optional(name).isPresent()) {
        throw section
            .required(name)
            .error(
                name + " applies only to serial radios.", "Set timing to serial, or leave it out.");
      }
    }
    return RadioTiming.glossy();
  }

  private static int panId(Value value) {
    String text = value.text().strip();
    return HEXADECIMAL.matcher(text).matches() ? Integer.decode(text) : value.integer();
  }
}
