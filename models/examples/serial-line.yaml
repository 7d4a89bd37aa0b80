# Three nodes in a line, on dongles or emulated radios: see docs/serial.md.
# The times are generous enough for a busy computer and for OpenThread's simulated RCP.
network:
  timing: serial
  maxNodes: 3
  maxHops: 2
  guardUs: 5000
  leadUs: 20000
  reportUs: 15000
  slotMs: 50
  tileMs: 250
  syncPeriodMs: 2000

topology:
  links:
    - [0, 1]
    - [1, 2]

streams:
  - {id: level, src: 2, dst: 0, periodMs: 500}
  - {id: valve, src: 0, dst: 2, periodMs: 1000}
