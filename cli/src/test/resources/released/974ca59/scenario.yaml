format: 1
linkMetres: 35
usePositions: true
clocks: {skewPpm: 20, driftPpm: 2, driftPeriodSeconds: 1800, jitterNs: 40}
radio: {txMa: 30, rxMa: 20, sleepMa: 0.05, wakeUs: 250, batteryMah: 5000}
events:
  - {atSeconds: 40, failNode: north}
  - {atSeconds: 70, restoreNode: north}
  - {atSeconds: 100, setLink: [plc, south, 0.9]}
  - {atSeconds: 110, failLink: [north, south]}
  - {atSeconds: 120, restoreLink: [north, south]}
  - {atSeconds: 130, open: {id: log, src: south, dst: plc, periodMs: 1200}}
  - {atSeconds: 150, close: log}
  - {atSeconds: 160, loseFloods: 50%, forSeconds: 5}
  - {atSeconds: 170, garbleFrames: 0.1, forSeconds: 5}
  - {atSeconds: 180, reboot: south}
