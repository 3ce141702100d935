format: 1
name: Devices on which some keys of safety can act
model:
  horizon: 5 y
  items:
    - id: valve
      deviceType: A
      systematicCapability: 2
      modes:
        - { id: stuck, rate: 900 FIT, effect: dangerous }
        - {
            id: slow,
            rate: 300 FIT,
            effect: dangerous,
            detected: true,
            injectionTests: [{ id: test, detected: false }],
          }
    - { id: board, conditions: { edition: notice-2, environment: GF, temperature: 45 } }
    - id: resistor
      parent: board
      part:
        { handbook: mil-217f, family: resistor-composition, resistance: 2200, stress: 0.1, power: 0.2, quality: lower }
  safetyFunctions:
    - id: trip
      subsystems:
        - { id: first, voting: 1oo2D, item: valve, switchover: 0.9, repairTime: 8 h, proofTestInterval: 1 y }
        - id: third
          voting: 1oo1
          rates: { dangerousUndetected: 500 FIT }
          repairTime: 8 h
          proofTestInterval: 1 y
          partialTestInterval: 3 mo
          partialTestCoverage: 0.6
        - { id: second, voting: 1oo1, item: valve, repairTime: 8 h, proofTestInterval: 1 y }
