# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: Solvent recovery plant
description: >-
  A made-up plant that uses every maintenance rule. The option with the most profit misses the SIL of the overpressure
  trip, and the one with the most work does not earn back its price. All figures are illustrative.
parameters:
  - id: margin
    name: Hourly margin
    value: 900
    source: Illustrative
    uncertainty: { type: triangular, min: 500, mode: 900, max: 1400 }
  - id: seal-life
    name: Pump seal life
    value: 14 mo
    source: Illustrative
    uncertainty: { type: lognormal, median: 14 mo, sigma: 0.25 }
  - id: rotor-lead-time
    name: Rotor lead time
    value: 4 wk
    source: Illustrative
    uncertainty: { type: triangular, min: 1 wk, mode: 4 wk, max: 8 wk }
  - id: pump-service-age
    name: Pump service age
    value: 1 y
    source: Illustrative
  - id: valve-rate
    name: Trip valve failure rate
    value: 1100 FIT
    source: Illustrative
    uncertainty: { type: lognormal, median: 1100 FIT, sigma: 0.5 }
  - id: beta
    name: Common-cause share
    value: 0.05
    source: Illustrative
    uncertainty: { type: uniform, min: 0.02, max: 0.1 }
  - id: proof-test
    name: Proof-test interval
    value: 1 y
    source: Illustrative
model:
  horizon: 5 y
  economics: { currency: EUR, revenuePerHour: $margin, downtimeCostPerHour: 150, discountRate: 0.08, inflation: 0.02 }
  crews:
    - id: mechanics
      name: Mechanics
      size: 1
      costPerHour: 70
      shifts:
        - { id: day, name: Two day shifts, start: 6 h, duration: 16 h }
    - { id: electricians, name: Electricians, size: 1, costPerHour: 80 }
    - id: specialists
      name: Compressor contractor
      size: 1
      costPerHour: 190
      callOutTime: { type: uniform, min: 8 h, max: 36 h }
      callOutFee: 2500
  stores:
    - { id: seals, name: Seal kits, stock: 1, leadTime: { type: lognormal, mean: 3 wk, sd: 1 wk }, unitCost: 1800, holdingCostPerYear: 250 }
    - { id: bearings, name: Bearings, stock: 4, reorderPoint: 1, reorderQuantity: 4, leadTime: 2 wk, unitCost: 600, holdingCostPerYear: 60 }
    - { id: cards, name: Control cards, stock: 3, leadTime: 4 wk, unitCost: 2200, holdingCostPerYear: 200 }
    - { id: rotors, name: Compressor rotors, stock: 0, leadTime: $rotor-lead-time, unitCost: 60000, holdingCostPerYear: 6000 }
  seasons:
    - { id: winter, name: Winter, duration: 4 mo, ageing: 0.9 }
    - { id: summer, name: Summer, duration: 5 mo, ageing: 1.25 }
    - { id: autumn, name: Autumn, duration: 3 mo, ageing: 0.9 }
  shocks:
    - { id: lightning, name: Lightning, interval: { type: exponential, mean: 2 y }, items: [io-card-1, io-card-2, drive, analyser], probability: 0.3 }
  groups:
    - { id: gearbox-set, name: Gearbox and coupling, items: [gearbox, coupling] }
  items:
    # Feed
    - id: feed-tank
      name: Feed tank T-100
      notes: Its cleaning is the plant's turnaround.
      rate: 0.02 /y
      repair: 3 d
      repairCost: 15000
      preventive: { every: 14 mo, duration: 12 d, cost: 90000 }
    - id: strainer
      name: Strainer S-100
      life: { type: gamma, shape: 6, scale: 1 mo }
      repair: 5 h
      repairCost: 400
      crew: mechanics
      preventive: { every: 3 mo, duration: 1 h, cost: 150 }
    - &pump
      id: feed-pump-a
      name: Feed pump P-101A
      modes:
        - { id: seal, name: Seal leaks, effect: safe, life: { type: weibull, scale: $seal-life, shape: 2.6 } }
        - { id: bearing, name: Bearing wears, effect: safe, life: { type: weibull, scale: 3 y, shape: 1.8 } }
      repair: { type: lognormal, mean: 14 h, sd: 6 h }
      repairCost: 2500
      repairFailure: 0.05
      crew: mechanics
      spare: seals
      priority: 1
      preventive: { atAge: $pump-service-age, duration: 5 h, cost: 1500 }
    - { <<: *pump, id: feed-pump-b, name: Feed pump P-101B }
    - &valve
      id: feed-valve
      name: Feed valve FV-101
      life: { type: weibull, scale: 6 y, shape: 1.6 }
      repair: { type: triangular, min: 3 h, mode: 6 h, max: 16 h }
      repairCost: 1200
      crew: mechanics
      priority: 2
    - &instrument
      id: feed-meter
      name: Flow meter FT-101
      rate: 0.12 /y
      repair: { type: lognormal, mean: 4 h, sd: 2 h }
      repairCost: 900
      crew: electricians
    - &exchanger
      id: preheater
      name: Preheater E-101
      life: { type: normal, mean: 30 mo, sd: 6 mo }
      age: 1 y
      delay: 8 h
      repair: { type: uniform, min: 20 h, max: 40 h }
      repairCost: 6000
      restoration: 0.8
      crew: mechanics
      preventive: { opportunisticAge: 18 mo, duration: 12 h, cost: 3000 }

    # Distillation
    - { id: column, name: Column C-200, life: { type: weibull, scale: 25 y, shape: 3 }, age: 8 y, delay: 1 d, repair: 6 d, repairCost: 80000, restoration: 0.4, restorationModel: kijima-1, ageWhileDown: true }
    - { <<: *exchanger, id: reboiler, name: Reboiler E-201, age: 6 mo }
    - { <<: *exchanger, id: condenser, name: Condenser E-202, age: 0 }
    - { <<: *pump, id: reflux-pump-a, name: Reflux pump P-201A }
    - { <<: *pump, id: reflux-pump-b, name: Reflux pump P-201B }
    - { <<: *pump, id: bottoms-pump, name: Bottoms pump P-202, priority: 3 }
    - { <<: *valve, id: reflux-valve, name: Reflux valve FV-201 }
    - { <<: *valve, id: steam-valve, name: Steam valve TV-201 }
    - { <<: *instrument, id: level-a, name: Level transmitter LT-201A }
    - { <<: *instrument, id: level-b, name: Level transmitter LT-201B }
    - { <<: *instrument, id: level-c, name: Level transmitter LT-201C }
    - { <<: *instrument, id: analyser, name: Analyser AT-201, rate: 0.5 /y }

    # Vapour compression
    - { id: compressor, name: Compressor K-300 }
    - id: rotor
      name: Compressor rotor
      parent: compressor
      life: { type: weibull, scale: 9 y, shape: 2.2 }
      age: 2 y
      repair: { type: sum, of: [1 d, { type: lognormal, mean: 3 d, sd: 1 d }] }
      repairCost: 12000
      crew: specialists
      spare: rotors
    - id: compressor-bearing
      name: Compressor bearing
      parent: compressor
      quantity: 2
      life: { type: weibull, scale: 3 y, shape: 2.4 }
      repair: { type: lognormal, mean: 36 h, sd: 12 h }
      repairCost: 9000
      crew: specialists
      spare: bearings
      inspection: { every: 3 mo, warning: 2 mo, detection: 0.85, cost: 300 }
      preventive: { duration: 8 h, cost: 2000 }
    - { id: gearbox, name: Gearbox, parent: compressor, life: { type: weibull, scale: 8 y, shape: 2 }, repair: 30 h, repairCost: 14000, crew: mechanics, spare: bearings, priority: 3 }
    - { id: coupling, name: Coupling, parent: compressor, life: { type: weibull, scale: 5 y, shape: 3 }, repair: 6 h, repairCost: 2000, crew: mechanics, priority: 3 }
    - id: motor
      name: Compressor motor
      parent: compressor
      life: { type: min, of: [{ type: weibull, scale: 200 y, shape: 0.6 }, { type: weibull, scale: 14 y, shape: 3 }] }
      repair: { type: empirical, values: [18 h, 26 h, 30 h, 44 h, 70 h] }
      repairCost: 11000
      crew: electricians
    - { id: drive, name: Variable-speed drive, parent: compressor, rate: 0.15 /y, repair: 6 h, repairCost: 1500, crew: electricians, spare: cards }
    - { id: lube-skid, name: Lubrication skid, parent: compressor, repair: { type: lognormal, mean: 6 h, sd: 3 h }, repairCost: 800, crew: mechanics, priority: 3 }
    - { id: lube-pump, name: Lubrication pump, parent: lube-skid, rate: 0.15 /y }
    - { id: lube-filter, name: Lubrication filter, parent: lube-skid, quantity: 2, rate: 0.1 /y }

    # Cooling and air
    - &fan
      id: fan-1
      name: Cooling fan 1
      life: { type: mixture, of: [{ type: exponential, mean: 3 mo }, { type: weibull, scale: 30 mo, shape: 2.5 }], weights: [0.08, 0.92] }
      repair: { type: lognormal, mean: 20 h, sd: 8 h }
      repairCost: 1500
      capacity: 0.35
      crew: mechanics
      spare: bearings
    - { <<: *fan, id: fan-2, name: Cooling fan 2 }
    - { <<: *fan, id: fan-3, name: Cooling fan 3 }
    - { <<: *pump, id: water-pump-a, name: Cooling pump P-401A, capacity: 0.6 }
    - { <<: *pump, id: water-pump-b, name: Cooling pump P-401B, age: 3 mo, capacity: 0.6 }
    - &air
      id: air-a
      name: Air compressor A
      life: { type: weibull, scale: 18 mo, shape: 1.7 }
      repair: { type: gamma, shape: 3, scale: 6 h }
      repairCost: 1800
      crew: mechanics
    - { <<: *air, id: air-b, name: Air compressor B }
    - { id: dryer, name: Air dryer, life: { type: weibull, scale: 4 y, shape: 2 }, repair: 5 h, repairCost: 700, crew: mechanics }

    # Power and control
    - { id: grid, name: Grid supply, rate: 1.5 /y, repair: { type: lognormal, median: 3 h, sigma: 0.9 }, ageWhileDown: true }
    - id: generator
      name: Standby generator
      rate: 0.8 /y
      hidden: true
      inspection: { every: 3 mo, duration: 1 h, detection: 0.95, cost: 250 }
      repair: 16 h
      repairCost: 2500
      crew: electricians
    - { id: transformer, name: Transformer, life: { type: weibull, scale: 40 y, shape: 2 }, age: 10 y, delay: 2 d, repair: 2 d, repairCost: 45000, crew: electricians, priority: 2, ageWhileDown: true }
    - { id: switchboard, name: Switchboard, rate: 0.05 /y, repair: 10 h, repairCost: 4000, crew: electricians, priority: 2 }
    - &card
      id: controller-a
      name: Controller A
      rate: 8 FPMH
      repair: 3 h
      repairCost: 300
      crew: electricians
      spare: cards
    - { <<: *card, id: controller-b, name: Controller B }
    - { <<: *card, id: io-card-1, name: I/O card 1 }
    - { <<: *card, id: io-card-2, name: I/O card 2 }

    # Product
    - { <<: *pump, id: product-pump, name: Product pump P-501, priority: 3 }
    - { <<: *valve, id: product-valve, name: Product valve LV-501 }

    # The overpressure trip. Its proof test stops the plant.
    - id: trip-loop
      name: Trip loop
      rate: 0.1 /y
      repair: 8 h
      crew: electricians
      inspection: { every: $proof-test, duration: 20 h, cost: 9000 }
    - id: pressure-transmitter
      name: Pressure transmitter PT-210
      modes:
        - { id: stuck, name: Reading sticks, rate: 120 FIT, effect: dangerous, detected: false }
        - { id: low, name: Fails low, rate: 700 FIT, effect: dangerous, detected: true, diagnostic: Range check }
        - { id: high, name: Fails high, rate: 600 FIT, effect: safe, detected: true, diagnostic: Range check }
  structure:
    series:
      - name: Feed
        series:
          - feed-tank
          - strainer
          - { name: Feed pumps, standby: [feed-pump-a, feed-pump-b], startFailure: 0.03 }
          - feed-valve
          - feed-meter
          - preheater
      - name: Distillation
        series:
          - column
          - reboiler
          - condenser
          - { name: Reflux pumps, standby: [reflux-pump-a, reflux-pump-b], startFailure: 0.03, dormantAgeing: 0.2 }
          - bottoms-pump
          - reflux-valve
          - steam-valve
          - { name: Level, atLeast: 2, of: [level-a, level-b, level-c] }
          - analyser
      - compressor
      - name: Utilities
        series:
          - { name: Fans, atLeast: 2, of: [fan-1, fan-2, fan-3] }
          - { name: Cooling pumps, parallel: [water-pump-a, water-pump-b] }
          - { name: Air, standby: [air-a, air-b], dormantAgeing: 0.1 }
          - dryer
      - name: Power and control
        series:
          - { name: Supply, standby: [grid, generator], startFailure: 0.02, dormantAgeing: 1, revert: true }
          - transformer
          - switchboard
          - { name: Controllers, parallel: [controller-a, controller-b] }
          - io-card-1
          - io-card-2
          - trip-loop
      - { name: Product, series: [product-pump, product-valve] }
  safetyFunctions:
    - id: overpressure
      name: Overpressure trip
      target: 2
      subsystems:
        - { id: sensors, name: Pressure transmitters, voting: 2oo3, item: pressure-transmitter, beta: $beta, repairTime: 8 h, proofTestInterval: $proof-test }
        - id: logic
          name: Logic solver
          voting: 1oo2
          rates: { dangerousUndetected: 20 FIT, dangerousDetected: 900 FIT, safeDetected: 1100 FIT }
          beta: 0.02
          repairTime: 8 h
          proofTestInterval: $proof-test
        - id: valves
          name: Trip valves
          voting: 1oo1
          type: A
          rates: { dangerousUndetected: $valve-rate, safeUndetected: 4000 FIT }
          beta: $beta
          repairTime: 8 h
          proofTestInterval: $proof-test
optionSet:
  goal: profit
  budget: 600000
  require:
    - { id: sil, name: The trip keeps SIL 2, result: /safetyFunctions/overpressure/sil, atLeast: 2 }
  options:
    - { id: as-is, name: As is }
    - id: spares
      name: More spares
      notes: A spare rotor, and four seal kits.
      investment: 66000
      set: { /model/stores/rotors/stock: 1, /model/stores/seals/stock: 4 }
    - id: rarer-tests
      name: Rarer proof tests
      notes: More spares, and the trip is tested every three years.
      extends: spares
      investment: 66000
      set: { /parameters/proof-test/value: 3 y }
    - id: second-valve
      name: Second trip valve
      notes: More spares and rarer tests, with a second valve to keep the SIL.
      extends: rarer-tests
      investment: 106000
      set: { /model/safetyFunctions/overpressure/subsystems/valves/voting: 1oo2 }
    - id: night-shift
      name: Night shift
      notes: All of the above, and two mechanics round the clock.
      extends: second-valve
      investment: 480000
      set: { /model/crews/mechanics/size: 2 }
      remove: [/model/crews/mechanics/shifts]
  choices:
    - { id: service, name: Pump service age, type: range, path: /parameters/pump-service-age, from: 6 mo, to: 12 mo, step: 2 mo }
    - { id: seals, name: Seal kits in stock, type: range, path: /model/stores/seals/stock, from: 1, to: 4, investmentPerUnit: 2000 }
    - { id: rotors, name: Rotors in stock, type: range, path: /model/stores/rotors/stock, from: 0, to: 1, investmentPerUnit: 60000 }
    - { id: mechanics, name: Mechanics on shift, type: range, path: /model/crews/mechanics/size, from: 1, to: 2, investmentPerUnit: 150000 }
    - { id: tests, name: Proof-test interval, type: values, path: /parameters/proof-test, values: [1 y, 2 y, 3 y] }
