# The project's own regression suite. Run it with: tdmh regress models/examples/regression
format: 1
cases:
  - name: paper
    problem: ../rtss-2018.yaml
    expect:
      allFit: true
      maxLatencyMs: {3-to-0: 18, 6-to-0: 42, 4-to-0: 30}
      surviveLinks: 1
      surviveNodes: 1

  - name: plant
    problem: ../plant.yaml
    simulateSeconds: 120
    expect:
      allFit: true
      maxLatencyMs: 60
      maxChainLatencyMs: 100
      strict: true
      minDelivery: {level: 95%, flow: 95%}

  - name: overloaded
    problem: ../overloaded.yaml
    expect:
      minStreams: 2

  # The schedule that runs in the hall, replayed over a shift.
  - name: hall
    problem: hall.yaml
    schedule: hall.schedule.json
    expect:
      minValidShare: 60%
      minHoldShare: {wrapper-state: 100%}
