package tdmh.mac.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.Fragment;
import tdmh.mac.internal.wire.StreamKey;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.models.NetworkConfig;
import tdmh.models.Redundancy;

class DistributionTest {
  private static final NetworkConfig NETWORK = NetworkConfig.defaults();

  private final FrameTiming frameTiming = new FrameTiming(NETWORK, 64);
  private final ScheduleSender sender = new ScheduleSender(NETWORK, frameTiming);
  private final ScheduleStore store = new ScheduleStore(64);
  private long tile = 100;

  private static ScheduleImage image(long version, int streams) {
    SortedMap<Integer, Grant> grants = new TreeMap<>();
    for (int node = 2; node < 2 + streams; node++) {
      List<Grant.Step> hops =
          List.of(
              new Grant.Step(node, 1, 300 * node, 0),
              new Grant.Step(1, 0, 300 * node + 1, 0),
              new Grant.Step(node, 0, 7, 0));
      grants.put(
          StreamKey.of(node, node),
          new Grant(
              new StreamParameters(List.of(0), 2_000, 0, Redundancy.DOUBLE, 1_000, 0), null, hops));
    }
    return new ScheduleImage(version, grants);
  }

  private List<Fragment> floodUntil(long endTile) {
    List<Fragment> flooded = new ArrayList<>();
    for (; tile < endTile; tile++) {
      Fragment fragment = frameTiming.isFragmentTile(tile) ? sender.nextFragment(tile) : null;
      if (fragment != null) {
        flooded.add(Fragment.read(frameTiming.codec().open(fragment.toFrame(frameTiming.codec()))));
      }
    }
    return flooded;
  }

  @Test
  void repeatsFillEachOthersGapsWhileTheOldScheduleRuns() {
    sender.announce(image(1, 60), tile);
    List<Fragment> flooded = floodUntil(sender.activationTile());
    int count = flooded.get(0).count();

    IntStream.range(0, flooded.size())
        .filter(i -> i / count == i % count % 3)
        .forEach(i -> store.accept(flooded.get(i)));

    assertThat(count).isGreaterThan(10);
    assertThat(flooded).hasSize(3 * count);
    assertThat(store.inForce(tile - 1)).isEqualTo(ScheduleImage.EMPTY);
    assertThat(store.inForce(tile)).isEqualTo(image(1, 60));
  }

  @Test
  void aSmallChangeGoesAsADeltaAndALatecomerAsksForTheWhole() {
    sender.announce(image(1, 60), tile);
    floodUntil(1_000).forEach(store::accept);
    sender.announce(image(2, 59), tile);
    List<Fragment> delta = floodUntil(5_000);
    ScheduleStore latecomer = new ScheduleStore(64);

    delta.forEach(store::accept);
    delta.forEach(latecomer::accept);

    assertThat(delta).allMatch(fragment -> fragment.delta() && fragment.count() == 1);
    assertThat(store.inForce(tile)).isEqualTo(image(2, 59));
    assertThat(latecomer.inForce(tile)).isNull();
    sender.resend();
    floodUntil(6_000).forEach(latecomer::accept);
    assertThat(latecomer.inForce(tile)).isEqualTo(image(2, 59));
  }

  @Test
  void aScheduleOfAnyLengthArrivesBeforeItStartsThoughAChannelIsJammed() {
    NetworkConfig hopping = NETWORK.toBuilder().channels(List.of(15, 20, 25, 26)).build();
    FrameTiming timing = new FrameTiming(hopping, 64);
    for (int streams = 1; streams < 60; streams++) {
      ScheduleSender master = new ScheduleSender(hopping, timing);
      ScheduleStore node = new ScheduleStore(64);
      master.announce(image(1, streams), tile);
      for (; tile < master.activationTile(); tile++) {
        Fragment fragment = timing.isFragmentTile(tile) ? master.nextFragment(tile) : null;
        if (fragment != null && timing.floodChannel(tile) != 20) {
          node.accept(fragment);
        }
      }
      assertThat(node.inForce(tile)).isEqualTo(image(1, streams));
    }
  }

  @Test
  void aDamagedScheduleIsNotAdopted() {
    byte[] bytes = image(1, 2).encodeFrom(ScheduleImage.EMPTY);
    bytes[2]++;

    assertThatThrownBy(() -> store.accept(new Fragment(1, 0, false, 0, 1, bytes)))
        .hasMessageContaining("checksum");
    assertThat(store.inForce(0)).isNull();
  }
}
