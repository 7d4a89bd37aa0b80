# An invented tank farm with two wired gateways, an alarm for two sirens, and nodes with limits.
network:
  maxHops: 4

topology:
  master: gw-east
  gateways: [gw-east, gw-west]
  nodes:
    - {id: mast, mains: true, maxCells: 16}
    - {id: tank-1, relay: false, batteryMah: 19000}
    - {id: tank-2, maxDutyCycle: 0.1}
  links:
    - [gw-east, mast, 0.99]
    - [gw-west, mast, 0.98]
    - [gw-east, tank-1, 0.9]
    - [mast, tank-1, 0.95]
    - [gw-west, tank-2, 0.93]
    - [tank-2, tank-3, 0.9]
    - [mast, siren-1, 0.98]
    - [mast, siren-2, 0.97]
    - [mast, valve, 0.99]

streams:
  # The solver chooses how many copies reach 99.9%. Either gateway may take them.
  - {id: level-1, src: tank-1, dst: gw-east, periodMs: 1000, redundancy: auto, minDelivery: 0.999}
  - {id: level-3, src: tank-3, dst: gw-east, periodMs: 1000, redundancy: auto, minDelivery: 0.99}
  - {id: shut-off, src: gw-east, dst: valve, periodMs: 1000, redundancy: double, routes: [[gw-west, mast, valve]]}
  # One frame from the mast can serve both sirens.
  - {id: alarm, src: gw-east, dst: [siren-1, siren-2], periodMs: 500, redundancy: double}

chains:
  - {id: overfill, streams: [level-1, shut-off], processingMs: 10, deadlineMs: 100}
