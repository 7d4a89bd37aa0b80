# Long links that fade, crystals in sun and shade, and an invented radio with an amplifier. It fits any problem.
# Try: tdmh simulate models/examples/rtss-2018.yaml --scenario mac-runtime/examples/outdoors.yaml
format: 1
linkMetres: 150
bursts: {meanMs: 300, share: 50%}
clocks: {skewPpm: 20, driftPpm: 5, driftPeriodSeconds: 1800, jitterNs: 60}
radio: {txMa: 110, rxMa: 24, sleepMa: 0.02, wakeUs: 300, batteryMah: 19000}
