# A bad quarter of an hour at the water plant.
# Try: tdmh simulate models/examples/plant.yaml --scenario mac-runtime/examples/plant-faults.yaml
format: 1

events:
  - {atSeconds: 60, failNode: mast-north}
  - {atSeconds: 180, restoreNode: mast-north}
  - {atSeconds: 300, setLink: [plc, pump, 0.4]} # a lorry parks in the way, and mast-south has room for only one loop
  - {atSeconds: 345, setLink: [plc, pump, 0.88]} # and leaves
  - {atSeconds: 360, failLink: [pump, flow-meter]}
  - {atSeconds: 420, restoreLink: [pump, flow-meter]}
  - {atSeconds: 480, open: {id: service-log, src: pump, dst: plc, periodMs: 1000}}
  - {atSeconds: 540, close: service-log}
  - {atSeconds: 600, loseFloods: 50%, forSeconds: 30}
  - {atSeconds: 660, garbleFrames: 10%, forSeconds: 30}
  - {atSeconds: 700, jamChannel: 26} # the only one that this network has
  - {atSeconds: 702, clearChannel: 26}
  - {atSeconds: 710, forgeFrames: 2%, forSeconds: 5} # this network is not secured
  - {atSeconds: 720, reboot: plc}
