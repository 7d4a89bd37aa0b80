package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tdmh.support.Limits;

/** The shared settings that matter to running nodes. Immutable; start with {@link #defaults}. */
public final class ProtocolSettings {
  private static final int BROADCAST_PAN_ID = 0xFFFF;

  /** How topology collection works. */
  public enum Profile {
    /** Compact reports, forwarded only when new, in a round robin that changes direction. */
    FAST,
    /** Bitmasks, forwarded every round, in a round robin that counts down. */
    PAPER
  }

  private int panId = 0x7D34;
  private int channel = 26;
  private int syncPeriodMs = 10_000;
  private int syncLossPeriods = 6;
  private boolean delayCompensation;
  private Profile profile = Profile.FAST;
  private int expiryRounds = 3;
  private int scheduleRepeats = 3;
  private int minRssiDbm = -85;
  private Security security = Security.NONE;

  private ProtocolSettings() {}

  public static ProtocolSettings defaults() {
    return new ProtocolSettings();
  }

  public int panId() {
    return panId;
  }

  /**
   * The one channel of a network that lists none. {@link NetworkConfig#channels} has those in use.
   */
  public int channel() {
    return channel;
  }

  /** Nodes round this up to a whole number of control superframes, and to at least two. */
  public int syncPeriodMs() {
    return syncPeriodMs;
  }

  /**
   * A node that misses this many sync floods in a row has lost sync, unless it often misses some.
   */
  public int syncLossPeriods() {
    return syncLossPeriods;
  }

  /** Whether nodes measure the propagation delay, which takes one more frame in each uplink. */
  public boolean delayCompensation() {
    return delayCompensation;
  }

  public Profile profile() {
    return profile;
  }

  /** A neighbour that is silent in this many of its turns in a row is dropped. */
  public int expiryRounds() {
    return expiryRounds;
  }

  /** How often a schedule is flooded before it takes effect. */
  public int scheduleRepeats() {
    return scheduleRepeats;
  }

  /** A neighbour that is heard below this strength is weak: it interferes but carries no stream. */
  public int minRssiDbm() {
    return minRssiDbm;
  }

  public Security security() {
    return security;
  }

  public ProtocolSettings withPanId(int id) {
    return with(copy -> copy.panId = REQUIRE.between("panId", id, 0, BROADCAST_PAN_ID - 1));
  }

  public ProtocolSettings withChannel(int number) {
    return with(
        copy ->
            copy.channel =
                REQUIRE.between("channel", number, Limits.FIRST_CHANNEL, Limits.LAST_CHANNEL));
  }

  public ProtocolSettings withSyncPeriodMs(int ms) {
    return with(copy -> copy.syncPeriodMs = REQUIRE.between("syncPeriodMs", ms, 1, 60_000));
  }

  public ProtocolSettings withSyncLossPeriods(int periods) {
    return with(copy -> copy.syncLossPeriods = REQUIRE.between("syncLossPeriods", periods, 1, 100));
  }

  public ProtocolSettings withDelayCompensation(boolean enabled) {
    return with(copy -> copy.delayCompensation = enabled);
  }

  public ProtocolSettings withProfile(Profile chosen) {
    return with(copy -> copy.profile = chosen);
  }

  public ProtocolSettings withExpiryRounds(int rounds) {
    return with(copy -> copy.expiryRounds = REQUIRE.between("expiryRounds", rounds, 1, 100));
  }

  public ProtocolSettings withScheduleRepeats(int times) {
    return with(copy -> copy.scheduleRepeats = REQUIRE.between("scheduleRepeats", times, 1, 100));
  }

  public ProtocolSettings withMinRssiDbm(int dbm) {
    return with(copy -> copy.minRssiDbm = REQUIRE.between("minRssiDbm", dbm, -120, 0));
  }

  public ProtocolSettings withSecurity(Security chosen) {
    return with(copy -> copy.security = chosen);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProtocolSettings that && settings().equals(that.settings());
  }

  @Override
  public int hashCode() {
    return settings().hashCode();
  }

  @Override
  public String toString() {
    return "ProtocolSettings" + settings();
  }

  private List<Object> settings() {
    return List.of(
        panId,
        channel,
        syncPeriodMs,
        syncLossPeriods,
        delayCompensation,
        profile,
        expiryRounds,
        scheduleRepeats,
        minRssiDbm,
        security);
  }

  private ProtocolSettings with(Consumer<ProtocolSettings> change) {
    ProtocolSettings copy = new ProtocolSettings();
    copy.panId = panId;
    copy.channel = channel;
    copy.syncPeriodMs = syncPeriodMs;
    copy.syncLossPeriods = syncLossPeriods;
    copy.delayCompensation = delayCompensation;
    copy.profile = profile;
    copy.expiryRounds = expiryRounds;
    copy.scheduleRepeats = scheduleRepeats;
    copy.minRssiDbm = minRssiDbm;
    copy.security = security;
    change.accept(copy);
    return copy;
  }
}
