# A problem that cannot be scheduled in full. Try: tdmh explain models/examples/overloaded.yaml
topology:
  master: gateway
  links:
    - [gateway, bridge]
    - [bridge, press]
    - [bridge, oven]
    - [oven, dryer]
    - [dryer, silo, 0.3]

streams:
  # Each fits alone, but the bridge has too few slots for all three.
  - {id: press-force, src: press, dst: gateway, periodMs: 100, redundancy: double, weight: 3}
  - {id: oven-heat, src: oven, dst: gateway, periodMs: 100, redundancy: double, weight: 2}
  - {id: press-camera, src: press, dst: gateway, periodMs: 100, redundancy: double}
  # Every route passes the bridge.
  - {id: oven-alarm, src: oven, dst: gateway, periodMs: 1000, redundancy: double-spatial}
  # Three hops take 18 ms.
  - {id: dryer-stop, src: gateway, dst: dryer, periodMs: 1000, deadlineMs: 12}
  # The silo's only link is too weak.
  - {id: silo-level, src: silo, dst: gateway, periodMs: 2000}
