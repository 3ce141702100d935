# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: High-pressure trip
description: >-
  A gas compressor stops for two days whenever its trip valve is proof-tested. Testing less often earns more, but the
  trip must stay at SIL 2. The figures are illustrative.
parameters:
  - { id: proof-test, name: Proof test interval, value: 1 y, source: Illustrative }
  - { id: beta, name: Common cause factor, value: 0.05, source: Illustrative }
  - { id: restore, name: Time to restore a channel, value: 8 h, source: Illustrative }
model:
  horizon: 10 y
  structure: { series: [compressor, valve] }
  economics: { revenuePerHour: 90, discountRate: 0.05 }
  items:
    - id: compressor
      name: Compressor
      life: { type: weibull, scale: 4 y, shape: 2 }
      repair: { type: lognormal, mean: 3 d, sd: 1 d }
      repairCost: 30000
    - id: valve
      name: Trip valve
      function: Shuts off the suction
      rate: 4 FPMH
      repair: 1 d
      preventive: { every: $proof-test, duration: 2 d, cost: 8000 }
      modes:
        - id: sticks
          name: Sticks open
          share: 0.2
          effect: dangerous
          cause: Deposits on the stem
          localEffect: Does not travel
          endEffect: Overpressure on demand
          severity: 1
          lossProbability: 0.5
          ratings: { severity: 10, occurrence: 4, detection: 8 }
          actions: [{ id: stroke, name: Assess partial stroke testing, owner: Instrument engineer }]
        - id: leaks
          name: Leaks when shut
          share: 0.05
          effect: dangerous
          cause: Seat erosion
          localEffect: Passes gas
          endEffect: Slow rise in pressure
          severity: 2
          lossProbability: 0.2
          ratings: { severity: 7, occurrence: 3, detection: 7 }
        - id: closes
          name: Closes unbidden
          share: 0.65
          effect: safe
          cause: Loss of air
          endEffect: Spurious trip
          detected: true
          diagnostic: Position switch
          severity: 3
          ratings: { severity: 4, occurrence: 5, detection: 1 }
        - { id: indicator, name: Indicator fades, share: 0.1, effect: none, severity: 4 }
    - id: transmitter
      name: Pressure transmitter
      function: Measures the discharge pressure
      modes:
        - id: frozen
          name: Output frozen
          rate: 600 FIT
          effect: dangerous
          cause: Processor halts
          endEffect: Channel misses the demand
          detected: 0.9
          diagnostic: Comparison of channels
          severity: 2
          lossProbability: 0.1
          ratings: { severity: 8, occurrence: 3, detection: 3 }
          injectionTests: [{ id: halt, name: Clock stopped, effect: dangerous, detected: true, by: Test engineer }]
        - { id: low, name: Drifts low, rate: 300 FIT, effect: dangerous, detected: 0.8, diagnostic: Comparison of channels, severity: 2, lossProbability: 0.1 }
        - { id: high, name: Drifts high, rate: 500 FIT, effect: safe, detected: 0.8, diagnostic: Comparison of channels, severity: 4 }
    - { id: card, name: Output card, function: Cuts the valve's solenoid, conditions: { temperature: 45, quality: lower, environment: GF } }
    - id: coupler
      name: Optocoupler
      parent: card
      part: { family: optoelectronic, type: coupler-phototransistor, temperatureRise: 5 }
      modes:
        - { id: short, share: 0.5, effect: dangerous, detected: 0.99, diagnostic: Read-back pulse, severity: 2 }
        - { id: open, share: 0.5, effect: safe, severity: 3 }
    - id: driver
      name: Driver transistor
      parent: card
      part: { family: transistor-bipolar, application: switching, ratedPower: 5, stress: 0.4, temperatureRise: 20 }
      modes:
        - { id: short, share: 0.73, effect: dangerous, detected: 0.99, diagnostic: Read-back pulse, severity: 2 }
        - { id: open, share: 0.27, effect: safe, severity: 3 }
    - id: resistors
      name: Bias resistors
      parent: card
      quantity: 4
      part: { family: resistor-composition, resistance: 2200, stress: 0.1 }
      modes:
        - { id: drift, share: 0.66, effect: none, severity: 4 }
        - { id: open, share: 0.31, effect: safe, severity: 3 }
        - { id: short, share: 0.03, effect: dangerous, severity: 2 }
  safetyFunctions:
    - id: trip
      name: High-pressure trip
      demand: low
      target: 2
      subsystems:
        - id: sensors
          name: Transmitters
          voting: 2oo3
          item: transmitter
          type: B
          beta: $beta
          repairTime: $restore
          proofTestInterval: 1 y
          systematicCapability: 3
        - id: logic
          name: Output cards
          voting: 1oo2
          item: card
          type: A
          beta: $beta
          repairTime: $restore
          proofTestInterval: 1 y
          systematicCapability: 3
        - id: valves
          name: Trip valve
          voting: 1oo1
          item: valve
          type: A
          repairTime: 1 d
          proofTestInterval: $proof-test
          systematicCapability: 2
  calculations:
    - id: overhaul
      name: When to overhaul the compressor
      type: replacementAge
      life: { type: weibull, scale: 4 y, shape: 2 }
      preventiveCost: 8000
      failureCost: 36500
    - id: card-life
      name: Life of a card after burn-in
      type: burnIn
      life:
        type: min
        of:
          - { type: weibull, scale: 2000 y, shape: 0.5 }
          - { type: exponential, rate: 0.6 FPMH }
          - { type: weibull, scale: 25 y, shape: 5 }
      burnIn: 1 mo
      reliability: 0.9
    - id: controller
      name: Unsafe rate of the controller
      type: unsafeRate
      hardware: { permanent: 1 FPMH, design: 0.2 FPMH, transient: 10 FPMH }
      software: { permanent: 0.3 FPMH, design: 0.1 FPMH, transient: 2 FPMH }
      permanentDetection: 0.99
      transientManifestation: 0.1
      transientDetection: 0.95
optionSet:
  goal: profit
  require:
    - { id: sil, name: SIL 2, result: /safetyFunctions/trip/sil, atLeast: 2 }
  options:
    - { id: yearly, name: Test yearly }
    - { id: eighteen-months, name: Test every 18 months, set: { /parameters/proof-test/value: 18 mo } }
    - { id: three-years, name: Test every 3 years, set: { /parameters/proof-test/value: 3 y } }
