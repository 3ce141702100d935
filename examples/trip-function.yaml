# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: High-pressure trip
description: >-
  A gas compressor can overpressure its discharge drum. A layer-of-protection analysis gives the risk reduction that the
  trip must provide. Two valves with a partial stroke can wait for the turnaround, but trip spuriously more often; one
  valve needs a stop every year. The figures are illustrative.
parameters:
  - { id: proof-test, name: Time between plant stops for proof tests, value: 4 y, source: Illustrative }
  - { id: beta, name: Common cause factor of the transmitters, value: 0.05, source: Illustrative }
  - { id: restore, name: Time to restore a channel, value: 1 d, source: Illustrative }
  - id: solenoid-du
    name: "Solenoid valve: dangerous undetected"
    value: 190 FIT
    source: Illustrative safety manual
    dataSheet: { name: Solenoid valve, type: A, figure: dangerousUndetected }
  - id: solenoid-su
    name: "Solenoid valve: safe undetected"
    value: 2200 FIT
    source: Illustrative safety manual
    dataSheet: { name: Solenoid valve, type: A, figure: safeUndetected }
  - id: actuator-du
    name: "Spring-return actuator: dangerous undetected"
    value: 350 FIT
    source: Illustrative safety manual
    dataSheet: { name: Spring-return actuator, type: A, figure: dangerousUndetected }
  - id: actuator-su
    name: "Spring-return actuator: safe undetected"
    value: 500 FIT
    source: Illustrative safety manual
    dataSheet: { name: Spring-return actuator, type: A, figure: safeUndetected }
model:
  horizon: 12 y
  structure: { series: [compressor, spurious-trip] }
  economics: { currency: EUR, revenuePerHour: 900, discountRate: 0.05 }
  shutdowns:
    - { id: proof-test, name: Stop for the proof test, every: $proof-test, duration: 2 d, cost: 8000 }
  items:
    - id: compressor
      name: Compressor
      life: { type: weibull, scale: 4 y, shape: 2 }
      repair: { type: lognormal, mean: 3 d, sd: 1 d }
      repairCost: 30000
    - id: spurious-trip
      name: Spurious trip
      spuriousTripsOf: trip
      repair: { type: lognormal, mean: 30 h, sd: 12 h }
      repairCost: 15000
    - id: valve
      name: Ball valve
      function: Shuts off the suction
      deviceType: A
      systematicCapability: 3
      usefulLife: 20 y
      source: Illustrative field data
      rate: 2 FPMH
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
          actions: [{ id: stroke, name: Write the partial stroke procedure, owner: Instrument engineer }]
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
          cause: Stem shears
          endEffect: Spurious trip
          detected: true
          diagnostic: Position switch
          severity: 3
          ratings: { severity: 4, occurrence: 5, detection: 1 }
        - { id: indicator, name: Indicator fades, share: 0.1, effect: none, severity: 4 }
    - id: transmitter
      name: Pressure transmitter
      function: Measures the discharge pressure
      deviceType: B
      systematicCapability: 3
      usefulLife: 20 y
      source: Illustrative FMEDA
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
    - id: card
      name: Output card
      function: Cuts the solenoids' supply
      deviceType: A
      source: Predicted by MIL-HDBK-217F
      conditions: { temperature: 45, quality: lower, environment: GF }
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
  hazards:
    - id: overpressure
      name: Discharge drum ruptures
      severity: catastrophic
      status: controlled
      owner: Process safety engineer
      tolerableRate: 1e-6 /y
      causes:
        - { id: control-fails, name: Pressure control fails, frequency: 0.1 /y, barriers: [relief, trip], notes: The alarm comes from the same transmitter as the control. }
        - { id: blocked-outlet, name: Outlet shut in error, frequency: 0.1 /y }
      barriers:
        - { id: alarm, name: Alarm and operator, probability: 0.1 }
        - { id: trip, name: High-pressure trip, safetyFunction: trip }
        - { id: relief, name: Relief valve, probability: 0.01 }
      modifiers:
        - { id: ignition, name: Gas ignites, probability: 0.3 }
        - { id: occupancy, name: Someone is near, probability: 0.5 }
  safetyFunctions:
    - id: trip
      name: High-pressure trip
      demand: low
      targetRiskReduction: 165
      safeState: Above 85 bar the suction is shut within 5 s, and the compressor stops.
      subsystems:
        - id: sensors
          name: Transmitters
          tag: PT-101
          voting: 2oo3
          item: transmitter
          beta: $beta
          onDetection: trip
          repairTime: $restore
          proofTestInterval: 2 y
          proofTestCoverage: 0.9
          overhaulInterval: 12 y
          notes: They are tested one at a time while the plant runs.
        - id: logic
          name: Logic solver
          voting: 1oo1
          onDetection: trip
          repairTime: $restore
          proofTestInterval: $proof-test
          systematicCapability: 3
          usefulLife: 15 y
          elements:
            - id: processor
              name: Safety PLC
              tag: UZ-100
              type: B
              rates: { safeDetected: 900 FIT, dangerousDetected: 650 FIT, dangerousUndetected: 6 FIT }
              source: Illustrative safety manual
            - { id: card, tag: UY-101, item: card }
        - id: valves
          name: Shutdown valves
          voting: 1oo2
          route: 2H
          beta: 0.1
          repairTime: 3 d
          partialTestInterval: 3 mo
          proofTestInterval: $proof-test
          overhaulInterval: 12 y
          systematicCapability: 3
          elements:
            - id: solenoid
              name: Solenoid
              tag: XY-101
              type: A
              rates: { dangerousUndetected: $solenoid-du, safeUndetected: $solenoid-su }
              usefulLife: 12 y
              partialTestCoverage: 0.9
              proofTestCoverage: 0.99
            - id: actuator
              name: Actuator
              type: A
              rates: { dangerousUndetected: $actuator-du, safeUndetected: $actuator-su }
              usefulLife: 15 y
              partialTestCoverage: 0.7
              proofTestCoverage: 0.95
            - { id: valve, tag: XV-101, item: valve, partialTestCoverage: 0.4, proofTestCoverage: 0.75 }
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
    - { id: target, name: The trip meets its target, result: /safetyFunctions/trip/meetsTarget, atLeast: 1 }
  options:
    - { id: two-valves, name: "Two valves, tested every 4 years", investment: 180000 }
    - id: one-valve
      name: One valve, tested every 4 years
      investment: 90000
      set: { /model/safetyFunctions/trip/subsystems/valves/voting: 1oo1 }
    - id: one-valve-yearly
      name: One valve, tested yearly
      extends: one-valve
      investment: 90000
      set:
        /parameters/proof-test/value: 1 y
        /model/safetyFunctions/trip/subsystems/valves/overhaulInterval: 4 y
