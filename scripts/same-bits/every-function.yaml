format: 1
name: Every distribution, exact method and elementary function
parameters:
  - { id: scale, value: 4000, source: Made up, uncertainty: { type: lognormal, median: 4000, sigma: 0.3 } }
model:
  horizon: 1 y
  ageWhileDown: true
  economics: { revenuePerHour: 90, downtimeCostPerHour: 40, discountRate: 0.07, inflation: 0.02 }
  demand: { unit: MW, peak: 100, step: 6 h, profile: [0.55, 0.9, 1, 0.7] }
  items:
    - {
        id: a,
        capacity: 45.5,
        life: { type: weibull, scale: $scale, shape: 1.7 },
        repair: { type: lognormal, mean: 90, sd: 60 },
      }
    - {
        id: b,
        capacity: 33.3,
        life: { type: gamma, shape: 2.3, scale: 900 },
        repair: { type: normal, mean: 120, sd: 50 },
      }
    - id: c
      capacity: 61
      life:
        {
          type: mixture,
          of: [{ type: exponential, mean: 900 }, { type: triangular, min: 900, mode: 4000, max: 9000 }],
          weights: [1, 4],
        }
      repair: { type: uniform, min: 50, max: 250 }
    - {
        id: resistor,
        part:
          {
            handbook: mil-217f,
            family: resistor-composition,
            resistance: 2200,
            temperature: 45,
            stress: 0.1,
            quality: lower,
            environment: GF,
          },
      }
  structure: { parallel: [a, b, c] }
  calculations:
    - { id: burn-in, type: burnIn, life: { type: weibull, scale: 9000, shape: 0.6 }, burnIn: 100, reliability: 0.9 }
    - { id: spares, type: spares, rate: 1e-4, systems: 7, period: 1 y, confidence: 0.95 }
    - {
        id: age,
        type: replacementAge,
        life: { type: weibull, scale: 9000, shape: 2.6 },
        preventiveCost: 1,
        failureCost: 9,
      }
optionSet:
  goal: profit
  options:
    - id: renewal
    - id: closed-form
      set:
        /model/items/a: { id: a, capacity: 45.5, rate: 3e-4, repair: { type: exponential, mean: 90 } }
        /model/items/b: { id: b, capacity: 33.3, rate: 7e-4, repair: { type: exponential, mean: 120 } }
        /model/items/c: { id: c, capacity: 61, rate: 2e-4, repair: { type: exponential, mean: 150 } }
    - { id: markov, extends: closed-form, set: { /model/structure: { parallel: [a, b, c], loadExponent: 1.3 } } }
    - id: old-age
      set:
        /model/items/a/restoration: 0.3
        /model/items/b/restoration: 0
        /model/items/b/life: { type: gamma, shape: 2.3, scale: 90 }
