# Every field, none at its default. The first stream sets all of its own.
network:
  tileMs: 600
  slotMs: 25
  superframe: DUU
  maxHops: 2
  maxNodes: 5
  uplinkFrames: 2
  downlinkSlots: 5
  uplinkSlots: 4
  panId: 4660
  channel: 20
  channels: [20, 15]
  syncPeriodMs: 6000
  syncLossPeriods: 5
  delayCompensation: true
  profile: paper
  expiryRounds: 4
  scheduleRepeats: 2
  minRssiDbm: -80
  security: ccm
  timing: serial
  guardUs: 600
  leadUs: 7000
  reportUs: 4000
topology:
  master: plc
  minReliability: 0.85
  gateways: [plc, spare]
  nodes:
    - {id: mast, x: 20, y: 15.5, mains: true}
    - {id: tank, relay: false, maxDutyCycle: 0.2, maxCells: 9, batteryMah: 1200}
  links: [[plc, mast, 0.99], [mast, tank, 0.97], [plc, tank, 0.9], [spare, plc]]
streams:
  - id: level
    src: tank
    dst: [plc, mast]
    periodMs: 1800
    deadlineMs: 300
    redundancy: double-spatial
    weight: 2.5
    minDelivery: 0.99
    routes: [[tank, mast, plc], [tank, plc], [tank, mast]]
  - {id: camera, src: mast, dst: plc, periodMs: 1800}
chains:
  - {id: loop, streams: [level, camera], processingMs: 10, deadlineMs: 900}
