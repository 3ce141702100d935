# yaml-language-server: $schema=../packages/model/study.schema.json
format: 1
name: Railway signalling
description: >-
  The studies in S. Pal's slides "Quantitative Techniques in Safety Management". Their printed figures are the claims,
  so the audit shows which of them hold. Each top-level item is a study of its own, and their sum means nothing.
parameters:
  - { id: beta, name: Common cause factor, value: 0.05, source: "Pal, safety quantification parameters" }
  - { id: repair, name: Repair time, value: 1 d, source: "Pal: 4 hours to 1 day" }
  - { id: proof-test, name: Proof test interval, value: 1 y, source: "Pal: 0.25 to 1 year" }
  - { id: relay-open, name: Relay open circuit, value: 0.7495 FPMH, source: "Railtrack IRM CCA model, quoted by Pal" }
  - { id: axle-counter, name: Axle counter, value: 97.272 FPMH, source: The sum of the axle counter's five blocks }
  - { id: channel-dd, name: "2oo3 channel, dangerous detected", value: 900 FIT, source: Assumed for this example }
  - id: channel-du
    name: 2oo3 channel, dangerous undetected
    value: 100 FIT
    source: Assumed for this example
    uncertainty: { type: triangular, min: 50 FIT, mode: 100 FIT, max: 200 FIT }
  - { id: repair-rate, name: Repair rate, value: 1 /d, source: One over the repair time }
model:
  horizon: 1 y
  items:
    - { id: button-circuit, name: Signal button relay circuit }
    - id: button-relay
      name: Button relay (GNR)
      parent: button-circuit
      modes:
        - { id: open, rate: $relay-open, effect: safe }
        - { id: short, rate: 0.4307 FPMH, effect: safe }
    - { id: wiring, name: Wiring, parent: button-circuit, modes: [{ id: open, rate: 0.06554 FPMH, effect: safe }] }
    - { id: fuse, name: Fuse, parent: button-circuit, modes: [{ id: blown, rate: 0.04 FPMH, effect: safe }] }
    - { id: power, name: Power, parent: button-circuit, modes: [{ id: lost, rate: 0.04 FPMH, effect: safe }] }
    - { id: button, name: Button, parent: button-circuit, modes: [{ id: contact fault, rate: 0.3468 FPMH, effect: safe }] }
    - id: other-relays
      name: Other button relays
      parent: button-circuit
      quantity: 13
      modes: [{ id: open, rate: $relay-open, effect: safe }]

    - id: resistor
      name: Axle counter resistor
      conditions: { temperature: 45, quality: lower, environment: GF }
      part: { handbook: mil-217f, family: resistor-composition, resistance: 2200, stress: 0.1 }

    - { id: card-45, name: Amplifier card at 45 °C }
    - { id: card-45-capacitors, name: Capacitors, parent: card-45, rate: 3.120181 FPMH }
    - { id: card-45-resistors, name: Resistors, parent: card-45, rate: 3.5059 FPMH }
    - { id: card-45-semiconductors, name: Semiconductors, parent: card-45, rate: 0.25688 FPMH }
    - { id: card-45-transformers, name: Transformers and coil, parent: card-45, rate: 1.023 FPMH }
    - { id: card-45-connectors, name: Connectors, parent: card-45, rate: 0.16747 FPMH }
    - { id: card-45-reflow, name: Reflow connections, parent: card-45, rate: 0.06541 FPMH }
    - { id: card-30, name: Amplifier card at 30 °C }
    - { id: card-30-capacitors, name: Capacitors, parent: card-30, rate: 2.0211954 FPMH }
    - { id: card-30-resistors, name: Resistors, parent: card-30, rate: 2.38384 FPMH }
    - { id: card-30-semiconductors, name: Semiconductors, parent: card-30, rate: 0.25688 FPMH }
    - { id: card-30-transformers, name: Transformers and coil, parent: card-30, rate: 0.8884 FPMH }
    - { id: card-30-connectors, name: Connectors, parent: card-30, rate: 0.11847 FPMH }
    - { id: card-30-reflow, name: Reflow connections, parent: card-30, rate: 0.06541 FPMH }
    - { id: card-better, name: Amplifier card with better parts }
    - { id: card-better-capacitors, name: Capacitors, parent: card-better, rate: 0.4937654 FPMH }
    - { id: card-better-resistors, name: Resistors, parent: card-better, rate: 1.01048 FPMH }
    - { id: card-better-semiconductors, name: Semiconductors, parent: card-better, rate: 0.112088 FPMH }
    - { id: card-better-transformers, name: Transformers and coil, parent: card-better, rate: 0.34558 FPMH }
    - { id: card-better-connectors, name: Connectors, parent: card-better, rate: 0.0389 FPMH }

    - { id: input-circuit, name: Input interface circuit }
    - id: R1
      parent: input-circuit
      function: Input threshold
      modes:
        - { id: short, rate: 0.125 FIT, effect: safe, localEffect: Threshold shifts }
        - { id: open, rate: 0.5 FIT, effect: safe, localEffect: Open circuit, detected: true, diagnostic: Pulse test }
        - { id: drift low, rate: 0.01 FIT, effect: safe }
        - { id: drift high, rate: 0.01 FIT, effect: safe, detected: true, diagnostic: Pulse test }
    - id: R2
      parent: input-circuit
      function: Current limit
      modes:
        - { id: short, rate: 0.125 FIT, effect: safe, localEffect: Input shorted, detected: true, diagnostic: Pulse test }
        - { id: open, rate: 0.5 FIT, effect: safe, detected: true, diagnostic: Pulse test }
        - { id: drift low, rate: 0.01 FIT, effect: safe }
        - { id: drift high, rate: 0.01 FIT, effect: safe, detected: true, diagnostic: Pulse test }
    - id: D1
      parent: input-circuit
      function: Voltage drop
      modes:
        - { id: short, rate: 2 FIT, effect: safe, localEffect: Overvoltage, detected: true, diagnostic: Pulse test }
        - { id: open, rate: 5 FIT, effect: safe, localEffect: Open circuit, detected: true, diagnostic: Pulse test }
    - id: D2
      parent: input-circuit
      function: Voltage drop
      modes:
        - { id: short, rate: 2 FIT, effect: safe, localEffect: Overvoltage, detected: true, diagnostic: Pulse test }
        - { id: open, rate: 5 FIT, effect: safe, localEffect: Open circuit, detected: true, diagnostic: Pulse test }
    - id: OC1
      parent: input-circuit
      function: Isolation
      modes:
        - { id: LED dim, rate: 28 FIT, effect: safe, localEffect: No light, detected: true, diagnostic: Comparison }
        - { id: transistor short, rate: 10 FIT, effect: dangerous, localEffect: Reads 1, detected: true, diagnostic: Comparison }
        - { id: transistor open, rate: 6 FIT, effect: safe, localEffect: Reads 0, detected: true, diagnostic: Comparison }
    - id: OC2
      parent: input-circuit
      function: Isolation
      modes:
        - { id: LED dim, rate: 28 FIT, effect: safe, localEffect: No light, detected: true, diagnostic: Comparison }
        - { id: transistor short, rate: 10 FIT, effect: dangerous, localEffect: Reads 1, detected: true, diagnostic: Comparison }
        - { id: transistor open, rate: 6 FIT, effect: safe, localEffect: Reads 0, detected: true, diagnostic: Comparison }
    - id: OC1+OC2
      parent: input-circuit
      function: Isolation
      modes:
        - { id: cross-channel short, rate: 0.01 FIT, effect: dangerous, localEffect: Same signal on both }
    - id: R3
      parent: input-circuit
      function: Filter
      modes:
        - { id: short, rate: 0.125 FIT, effect: safe, localEffect: Filter lost }
        - { id: open, rate: 0.5 FIT, effect: dangerous, localEffect: Input floats high, detected: true, diagnostic: Comparison }
    - id: R4
      parent: input-circuit
      function: Voltage divider
      modes:
        - { id: short, rate: 0.125 FIT, effect: safe, localEffect: Reads 0, detected: true, diagnostic: Comparison }
        - { id: open, rate: 0.5 FIT, effect: dangerous, localEffect: Reads 1, detected: true, diagnostic: Comparison }
    - id: R5
      parent: input-circuit
      function: Filter
      modes:
        - { id: short, rate: 0.125 FIT, effect: safe, localEffect: Filter lost }
        - { id: open, rate: 0.5 FIT, effect: dangerous, localEffect: Input floats high, detected: true, diagnostic: Comparison }
    - id: R6
      parent: input-circuit
      function: Voltage divider
      modes:
        - { id: short, rate: 0.125 FIT, effect: safe, localEffect: Reads 0, detected: true, diagnostic: Comparison }
        - { id: open, rate: 0.5 FIT, effect: dangerous, localEffect: Reads 1, detected: true, diagnostic: Comparison }
    - id: C1
      parent: input-circuit
      function: Filter
      modes:
        - { id: short, rate: 2 FIT, effect: safe, localEffect: Reads 0, detected: true, diagnostic: Comparison }
        - { id: open, rate: 0.5 FIT, effect: safe, localEffect: Filter lost }
    - id: C2
      parent: input-circuit
      function: Filter
      modes:
        - { id: short, rate: 2 FIT, effect: safe, localEffect: Reads 0, detected: true, diagnostic: Comparison }
        - { id: open, rate: 0.5 FIT, effect: safe, localEffect: Filter lost }

    - id: axle-counter
      name: Universal axle counter
      notes: The slides give each block's reliability over an hour, from which these rates follow.
    - { id: axle-block-1, name: Block 1, parent: axle-counter, rate: 40.371 FPMH }
    - { id: axle-block-2, name: Block 2, parent: axle-counter, rate: 38.301 FPMH }
    - { id: axle-block-3, name: Block 3, parent: axle-counter, rate: 10.6 FPMH }
    - { id: axle-block-4, name: Block 4, parent: axle-counter, rate: 2.2 FPMH }
    - { id: axle-block-5, name: Block 5, parent: axle-counter, rate: 5.8 FPMH }

    - { id: interlocking, name: Electronic interlocking }
    - { id: processor, name: Processor board, parent: interlocking, rate: 2.1447 FPMH }
    - { id: io-bus, name: I/O bus interface board, parent: interlocking, rate: 2.8679 FPMH }
    - { id: code-system, name: Code system interface board, parent: interlocking, rate: 2.9182 FPMH }
    - { id: peripheral, name: Peripheral board, parent: interlocking, rate: 2.1412 FPMH }
    - { id: cpu-supply, name: CPU power supply, parent: interlocking, rate: 1.5545 FPMH }
    - { id: input-board, name: 12 V input board, parent: interlocking, quantity: 7, rate: 1.2741 FPMH }
    - { id: relay-driver, name: Relay driver board, parent: interlocking, quantity: 7, rate: 0.7102 FPMH }
    - { id: io-supply, name: I/O power supply, parent: interlocking, rate: 0.8234 FPMH }
  safetyFunctions:
    - id: hold-signal
      name: Hold the signal at danger
      notes: >-
        Built from the slides' typical parameters, for which they print no result. A voter channel fails at 1 FPMH,
        99% of it safely, and diagnostics find 99% of either kind.
      demand: high
      tolerableHazardRate: 1e-9 /h
      subsystems:
        - id: inputs
          name: Inputs
          voting: 1oo2
          item: input-circuit
          type: A
          beta: $beta
          repairTime: $repair
          proofTestInterval: $proof-test
        - id: voter
          name: Voter
          voting: 2oo3
          rates: { safeDetected: 980.1 FIT, safeUndetected: 9.9 FIT, dangerousDetected: 9.9 FIT, dangerousUndetected: 0.1 FIT }
          type: B
          beta: $beta
          repairTime: $repair
          proofTestInterval: $proof-test
          proofTestCoverage: 0.8
          overhaulInterval: 5 y
    - id: train-stop
      name: Train stop
      notes: One 2oo3 system, which is also a fault tree and a Markov chain below. The audit compares the three.
      target: 2
      subsystems:
        - id: channel
          name: Channel
          voting: 2oo3
          rates: { dangerousDetected: $channel-dd, dangerousUndetected: $channel-du }
          beta: $beta
          repairTime: $repair
          proofTestInterval: $proof-test
  faultTrees:
    - id: button-relay
      name: Safe failure of the signal button relay
      top: top
      gates:
        - { id: top, name: Button relay (GNR) does not pick up, type: or, inputs: [relay, feed, button, others] }
        - { id: relay, name: Relay fails, type: or, inputs: [relay-open, relay-short] }
        - { id: feed, name: No feed, type: or, inputs: [fuse, power, wiring] }
        - id: others
          name: Another button relay is open
          type: or
          inputs: [relay-1, relay-2, relay-3, relay-4, relay-5, relay-6, relay-7, relay-8, relay-9, relay-10, relay-11, relay-12, relay-13]
      events:
        - { id: relay-open, name: Coil open, item: button-relay, mode: open }
        - { id: relay-short, name: Coil shorted, item: button-relay, mode: short }
        - { id: fuse, name: Fuse blown, item: fuse }
        - { id: power, name: Power lost, item: power }
        - { id: wiring, name: Wiring open, item: wiring }
        - { id: button, name: Button contact fault, item: button }
        - { id: relay-1, name: Relay 1 open, item: other-relays }
        - { id: relay-2, name: Relay 2 open, item: other-relays }
        - { id: relay-3, name: Relay 3 open, item: other-relays }
        - { id: relay-4, name: Relay 4 open, item: other-relays }
        - { id: relay-5, name: Relay 5 open, item: other-relays }
        - { id: relay-6, name: Relay 6 open, item: other-relays }
        - { id: relay-7, name: Relay 7 open, item: other-relays }
        - { id: relay-8, name: Relay 8 open, item: other-relays }
        - { id: relay-9, name: Relay 9 open, item: other-relays }
        - { id: relay-10, name: Relay 10 open, item: other-relays }
        - { id: relay-11, name: Relay 11 open, item: other-relays }
        - { id: relay-12, name: Relay 12 open, item: other-relays }
        - { id: relay-13, name: Relay 13 open, item: other-relays }
    - { id: train-stop, name: Train stop (2oo3) fails on demand, represents: { safetyFunction: train-stop } }
    - id: passed-at-danger
      name: Train passes the signal at danger
      notes: The figures of this tree and of the event tree are assumed for this example.
      top: top
      gates:
        - { id: top, name: Train passes the signal at danger, type: or, inputs: [misread, slide, unseen] }
        - { id: unseen, name: Dark signal is not noticed, type: and, inputs: [supply, night] }
      events:
        - { id: misread, name: Driver misreads the signal, probability: 1e-5, undeveloped: true }
        - { id: slide, name: Wheels slide, probability: 2e-6 }
        - { id: supply, name: Lineside supply lost, rate: 10 FPMH, repairTime: 4 h }
        - { id: night, name: Night or fog, probability: 0.3 }
    - id: not-stopped
      name: Train stop does not brake the train
      notes: The supply also lights the signal, so this barrier depends on the cause. The logic comes from its chain.
      top: top
      gates: [{ id: top, name: Train stop does not brake the train, type: or, inputs: [logic, supply, too-fast] }]
      events:
        - { id: logic, name: 2oo3 logic has failed, markovChain: train-stop }
        - { id: too-fast, name: Train is too fast to stop, probability: 0.01 }
    - id: changeover
      name: Loss of the signalling supply
      notes: >-
        The slides name the order of events as what a fault tree cannot cover. Here the changeover switch matters only
        if it fails before the normal supply does. The rates are assumed, and nothing is repaired within the year.
      top: top
      gates:
        - { id: top, name: Signalling loses its supply, type: or, inputs: [no-changeover, both-supplies] }
        - { id: no-changeover, name: Changeover does not happen, type: priorityAnd, inputs: [switch, normal-supply] }
        - { id: both-supplies, name: Both supplies are lost, type: spare, inputs: [normal-supply, standby-supply] }
      events:
        - { id: switch, name: Changeover switch sticks, rate: 2 FPMH }
        - { id: normal-supply, name: Normal supply fails, rate: 10 FPMH }
        - { id: standby-supply, name: Standby supply fails, rate: 12 FPMH, dormantAgeing: 0.1 }
  eventTrees:
    - id: overrun
      name: Signal passed at danger
      frequency: 2000 /y
      notes: The frequency is that of approaches to the signal at danger.
      cause: passed-at-danger
      averaged: true
      barriers:
        - { id: train-stop, name: Train stop, faultTree: not-stopped }
        - { id: overlap, name: Driver stops in the overlap, probability: 0.1 }
        - { id: line-clear, name: No other train there, probability: 0.002 }
      outcomes:
        - { id: braked, name: Braked by the train stop, working: [train-stop], loss: 2000 }
        - { id: in-overlap, name: Stops in the overlap, failed: [train-stop], working: [overlap], loss: 10000 }
        - { id: near-miss, name: Near miss, failed: [train-stop, overlap], working: [line-clear], loss: 100000 }
        - { id: collision, name: Collision, failed: [train-stop, overlap, line-clear], loss: 5e7 }
  markovChains:
    - id: train-stop
      name: Train stop (2oo3)
      notes: The factors are the number of channels times 1 − β, or β itself, which is 0.05 and for detected failures 0.025.
      represents: { safetyFunction: train-stop }
      states:
        - { id: ok, name: All work, initial: 1 }
        - { id: common-repair, name: "Common cause, in repair", down: true, effect: dangerous }
        - { id: one-repair, name: One in repair }
        - { id: one-hidden, name: One hidden }
        - { id: common-hidden, name: "Common cause, hidden", down: true, effect: dangerous }
        - { id: two-repair, name: Two in repair, down: true, effect: dangerous }
        - { id: one-each, name: "One in repair, one hidden", down: true, effect: dangerous }
        - { id: two-hidden, name: Two hidden, down: true, effect: dangerous }
      transitions:
        - { from: ok, to: one-repair, rate: $channel-dd, times: 2.925 }
        - { from: ok, to: one-hidden, rate: $channel-du, times: 2.85 }
        - { from: ok, to: common-repair, rate: $channel-dd, times: 0.025 }
        - { from: ok, to: common-hidden, rate: $channel-du, times: $beta }
        - { from: one-repair, to: two-repair, rate: $channel-dd, times: 1.95 }
        - { from: one-repair, to: one-each, rate: $channel-du, times: 1.9 }
        - { from: one-hidden, to: one-each, rate: $channel-dd, times: 1.95 }
        - { from: one-hidden, to: two-hidden, rate: $channel-du, times: 1.9 }
        - { from: one-repair, to: ok, rate: $repair-rate }
        - { from: two-repair, to: one-repair, rate: $repair-rate, times: 2 }
        - { from: one-each, to: one-hidden, rate: $repair-rate }
        - { from: common-repair, to: ok, rate: $repair-rate }
      phases:
        - id: proof-test
          name: Between proof tests
          duration: $proof-test
          moves:
            - { from: one-hidden, to: one-repair }
            - { from: one-each, to: two-repair }
            - { from: two-hidden, to: two-repair }
            - { from: common-hidden, to: common-repair }
  hazards:
    - id: collision
      name: Collision after a signal is passed at danger
      severity: catastrophic
      status: controlled
      tolerableRate: 1e-9 /h
      eventTree: overrun
      outcomes: [collision]
      safetyFunctions: [train-stop]
    - id: wrong-side
      name: Signal clears when it must not
      severity: catastrophic
      status: controlled
      tolerableRate: 1e-9 /h
      items: [input-circuit]
      safetyFunctions: [hold-signal]
    - id: hand-signalling
      name: Trains are hand-signalled after a safe failure
      severity: insignificant
      cause: button-relay
      items: [button-circuit]
  calculations:
    - id: burn-in
      name: Burn-in of an axle counter card
      type: burnIn
      life: { type: weibull, scale: 1000 y, shape: 0.5 }
      burnIn: 6 mo
      reliability: 0.9
    - { id: spares, name: Spares for six sites, type: spares, rate: 10 FPMH, systems: 6, period: 50000 h, confidence: 0.99 }
    - id: adequacy
      name: Two spares for twenty years
      type: spares
      rate: 3 FPMH
      systems: 10
      period: 20 y
      confidence: 0.99
      stock: 2
    - id: inspection
      name: Inspecting the axle counter
      notes: The slides give the rate per million hours, but compute with it per hour.
      type: inspection
      rate: 0.0000971 /h
      inspectionTime: 1 h
      repairTime: 8 h
      interval: 672 h
    - { id: axle-counter, name: Axle counter over an hour, type: reliability, rate: $axle-counter, at: [1 h] }
    - { id: at-300-fit, name: Five years at 300 FIT, type: reliability, rate: 300 FIT, at: [1 y, 2 y, 3 y, 4 y, 5 y] }
    - { id: at-30-fit, name: Five years at 30 FIT, type: reliability, rate: 30 FIT, at: [1 y, 2 y, 3 y, 4 y, 5 y] }
    - id: software
      name: Voting routine
      notes: The slides print only the counts. This routine was written to have the same.
      type: softwareMetrics
      source: |
        /*
         * Two-out-of-three vote on the aspects of a signal.
         *
         * Purpose
         *   Three channels each compute the aspects that the signal may show.
         *   A lamp is lit only if at least two of them ask for it.
         *
         * Inputs
         *   asked  One word for each channel, with one bit for each lamp.
         *          A set bit asks for that lamp to be lit.
         *
         * Result
         *   One word, with a bit set for each lamp that is to be lit.
         *   The red lamp is wired to light when no other does.
         *
         * Preconditions
         *   Each word has passed its own checksum.
         *   The three words belong to the same cycle.
         *   A channel that is switched out supplies a word of zeros.
         *
         * Safe state
         *   A result of zero, which shows red.
         *   Any doubt must lead to it.
         *
         * Timing
         *   Both loops have fixed bounds, so the time is bounded.
         *   Nothing is allocated.
         *   Nothing waits for a channel.
         *
         * Failures that the vote masks
         *   Any fault in one channel alone.
         *
         * Failures that it does not mask
         *   The same fault in two channels.
         *   A fault in this routine, which all three share.
         *   A fault in the lamp drivers after it.
         *
         * Tests
         *   Every combination of three bits, for each lamp.
         *   Words with bits set above the last lamp.
         */

        /* The lamps and the channels are fixed when the signal is built. */
        #define LAMPS 4
        #define CHANNELS 3

        unsigned vote(const unsigned asked[CHANNELS])
        {
            /* Start from the safe state. */
            /* Bits are only ever added below. */
            unsigned lit = 0;
            unsigned lamp, channel;

            /* Each lamp has a vote of its own. */
            /* Bits above the last lamp are never read. */
            for (lamp = 0; lamp < LAMPS; lamp++)
            {
                /* The channels that have asked for this lamp so far. */
                unsigned votes = 0;
                /* All three are read, even after two agree, */
                /* so that a silent channel changes nothing. */
                for (channel = 0; channel < CHANNELS; channel++)
                {
                    /* One if this channel asks for the lamp, */
                    /* and otherwise zero. */
                    votes += asked[channel] >> lamp & 1u;
                    /* Two votes are a majority. */
                    /* A third sets the same bit again. */
                    if (votes >= 2)
                    {
                        lit |= 1u << lamp;
                    }
                }
            }
            /* The caller drives the lamps from this word, */
            /* and reads them back to prove that they follow it. */
            assert(lit < 1u << LAMPS);
            return lit;
        }
claims:
  - id: button-relay
    name: Safe failure of the button relay
    result: /options/base/rates/items/button-circuit/safeUndetected
    value: 11.416 FPMH
  - id: button-relay-tree
    name: Safe failure of the button relay, by its fault tree
    result: /options/base/faultTrees/button-relay/probability
    value: 0.095166
    notes: A year at the printed 11.416 FPMH.
  - id: resistor
    name: Composition resistor
    result: /options/base/rates/items/resistor/total
    value: 0.016687 FPMH
  - id: card-45
    name: Amplifier card at 45 °C
    result: /options/base/rates/items/card-45/total
    value: 8.13884 FPMH
  - id: card-30
    name: Amplifier card at 30 °C
    result: /options/base/rates/items/card-30/total
    value: 5.73419 FPMH
  - id: card-better
    name: Amplifier card with better parts
    result: /options/base/rates/items/card-better/total
    value: 1.62183 FPMH
    notes: The printed total is not the sum of its column.
  - id: input-sd
    name: Input circuit, safe detected
    result: /options/base/rates/items/input-circuit/safeDetected
    value: 86.895 FIT
    notes: R2 open is marked safe, but tallied as dangerous.
  - id: input-su
    name: Input circuit, safe undetected
    result: /options/base/rates/items/input-circuit/safeUndetected
    value: 1.395 FIT
  - id: input-dd
    name: Input circuit, dangerous detected
    result: /options/base/rates/items/input-circuit/dangerousDetected
    value: 22.5 FIT
    notes: R2 open is marked safe, but tallied as dangerous.
  - id: input-du
    name: Input circuit, dangerous undetected
    result: /options/base/rates/items/input-circuit/dangerousUndetected
    value: 0.01 FIT
  - id: axle-counter
    name: Axle counter block diagram
    result: /options/base/calculations/axle-counter/values/0
    value: 0.999902865
    tolerance: 1e-6
  - id: interlocking
    name: Electronic interlocking
    result: /options/base/rates/items/interlocking/total
    value: 26.34 FPMH
  - id: year-at-300-fit
    name: Reliability after a year at 300 FIT
    result: /options/base/calculations/at-300-fit/values/0
    value: 99.7375%
    tolerance: 1e-6
  - id: year-at-30-fit
    name: Reliability after a year at 30 FIT
    result: /options/base/calculations/at-30-fit/values/0
    value: 99.9723%
    tolerance: 1e-6
  - id: design-life
    name: Design life without burn-in
    result: /options/base/calculations/burn-in/designLife
    value: 11.1 y
  - id: burnt-in-life
    name: Design life after burn-in
    result: /options/base/calculations/burn-in/designLifeAfterBurnIn
    value: 15.81 y
  - id: central-approximate
    name: Central spares by the normal approximation
    result: /options/base/calculations/spares/central/normalApproximation
    value: 11
  - id: sites-approximate
    name: Spares at six sites by the normal approximation
    result: /options/base/calculations/spares/allSites/normalApproximation
    value: 60
  - id: central-needed
    name: Central spares needed
    result: /options/base/calculations/spares/central/exact
    value: 11
    notes: The normal approximation is poor for so few failures.
  - id: sites-needed
    name: Spares needed at six sites
    result: /options/base/calculations/spares/allSites/exact
    value: 60
    notes: The normal approximation is poor for so few failures.
  - id: adequacy
    name: Adequacy of two spares
    result: /options/base/calculations/adequacy/adequacy
    value: 0.1046787
  - id: availability
    name: Availability with inspection every 672 h
    result: /options/base/calculations/inspection/availability
    value: 0.9662714
    tolerance: 1e-5
  - id: best-interval
    name: Best inspection interval
    result: /options/base/calculations/inspection/bestInterval
    value: 168 h
    notes: It is the best of the six that were tried.
  - id: comment-share
    name: Comment share
    result: /options/base/calculations/software/commentShare
    value: 69.62%
