import {
  choice,
  count,
  type Fields,
  flag,
  labelled,
  number,
  object,
  optional,
  preset,
  probability,
  type Resolved,
  type ResolvedFields,
  required,
  type Spec,
  variants,
} from "../../spec/spec";
import * as names from "./part-names";

const celsius = number({ min: -65, max: 250 });
const positive = number({ above: 0 });

const CONDITIONS = {
  temperature: optional("The ambient temperature, in °C.", celsius),
  quality: optional('The quality level. Every family knows "lower" and "mil-spec".', choice(names.QUALITIES)),
  environment: optional("The handbook's environment code, such as GF for ground fixed.", choice(names.ENVIRONMENTS)),
  edition: optional(
    "The handbook before Notice 2, which is the default, or with it.",
    choice(["notice-1", "notice-2"]),
  ),
};
const COMMON = {
  handbook: preset("The prediction method: MIL-HDBK-217F.", choice(["mil-217f"]), "mil-217f"),
  ...CONDITIONS,
};

// These are plain numbers in the handbook's units, so a form must name the unit.
const LABELS: Record<string, string> = {
  temperature: "temperature (°C)",
  temperatureRise: "temperature rise (°C)",
  ratedTemperature: "rated temperature (°C)",
  resistance: "resistance (Ω)",
  seriesResistance: "series resistance (Ω/V)",
  capacitance: "capacitance (µF)",
  power: "power (W)",
  ratedPower: "rated power (W)",
  current: "current (A)",
  ratedCurrent: "rated current (A)",
  ratedVoltage: "rated voltage (V)",
  frequency: "frequency (MHz)",
  matingsPer1000Hours: "matings in 1,000 h",
};

function withUnits<F extends Fields>(fields: F): Spec<ResolvedFields<F>> {
  const named = Object.entries(fields).map(([key, spec]) => [key, key in LABELS ? labelled(LABELS[key], spec) : spec]);
  return object(Object.fromEntries(named) as F);
}

function family<F extends Fields>(fields: F): Spec<ResolvedFields<F & typeof COMMON>> {
  return withUnits({ ...fields, ...COMMON });
}

const stress = (of: string): Spec<number> => required(`The applied ${of} over the rated.`, probability());
const temperatureRise = (of: string): Spec<number> =>
  required(`How far ${of} is above the ambient temperature, in °C.`, number({ min: 0, max: 250 }));

const resistor = {
  resistance: optional("In ohms. Needed before Notice 2.", positive),
  stress: stress("power"),
  power: optional("The power dissipated, in watts. Needed with Notice 2.", positive),
};
const junction = { temperatureRise: temperatureRise("the junction") };
const ratedTemperature = optional("The highest rated temperature, in °C. Needed before Notice 2.", celsius);
const winding = { temperatureRise: temperatureRise("the winding's average"), ratedTemperature };
const contacts = {
  contacts: preset(
    "The contact form.",
    choice(["SPST", "DPST", "SPDT", "3PST", "4PST", "DPDT", "3PDT", "4PDT", "6PDT"]),
    "SPST",
  ),
  load: preset("The kind of load.", choice(["resistive", "inductive", "lamp"]), "resistive"),
  stress: required("The load current over the rated resistive current.", probability()),
};
const chip = {
  complexity: required("Gates if digital, transistors if linear, bits if a memory or a microprocessor.", count(1)),
  yearsInProduction: preset("How long the type has been made.", number({ min: 0 }), 2),
};

export const conditions = withUnits(CONDITIONS);

export const part = variants(
  "part",
  {
    "resistor-composition": family(resistor),
    resistor: family({ style: required("The military style.", choice(names.FIXED_RESISTORS)), ...resistor }),
    "resistor-variable": family({
      style: required("The military style.", choice(names.VARIABLE_RESISTORS)),
      ...resistor,
      taps: preset("Taps, with the wiper and both ends.", count(3), 3),
      voltageStress: optional("The applied voltage over the rated. Needed before Notice 2.", probability()),
    }),
    "resistor-network": family({
      resistors: required("How many of its resistors are in use.", count(1)),
      stress: resistor.stress,
      power: resistor.power,
    }),
    thermistor: family({ type: required("Its form.", choice(["bead", "disk", "rod"])), power: resistor.power }),
    capacitor: family({
      style: required("The military style.", choice(names.CAPACITORS)),
      capacitance: required("In microfarads.", positive),
      stress: stress("voltage (DC plus peak AC)"),
      ratedTemperature,
      seriesResistance: optional("For solid tantalum: the circuit's ohms for each applied volt.", number({ min: 0 })),
      variable: optional("For style CG: whether it is variable. Default: it is.", flag()),
    }),
    diode: family({
      type: required(
        "Its use.",
        choice([
          "general",
          "switching",
          "fast-recovery",
          "rectifier",
          "high-voltage-stack",
          "suppressor",
          "current-regulator",
          "voltage-regulator",
        ]),
      ),
      stress: optional(
        "The applied reverse voltage over the rated. Suppressors and regulators need none.",
        probability(),
      ),
      ...junction,
      bonded: preset("Whether its contacts are metallurgically bonded.", flag(), true),
      junctions: optional("For a high-voltage stack: how many junctions it has.", count(1)),
    }),
    "diode-high-frequency": family({
      type: required(
        "Its kind.",
        choice([
          "impatt",
          "gunn",
          "tunnel",
          "pin",
          "schottky",
          "varactor-control",
          "varactor-multiplier",
          "step-recovery",
        ]),
      ),
      ratedPower: optional("For a PIN diode: in watts.", positive),
      ...junction,
    }),
    "transistor-bipolar": family({
      application: required("Its use.", choice(["linear", "switching", "high-frequency"])),
      ratedPower: required("In watts.", positive),
      stress: stress("collector-emitter voltage"),
      ...junction,
    }),
    "transistor-fet": family({
      type: required("Its kind.", choice(["mosfet", "jfet"])),
      application: required("Its use.", choice(["linear", "switching", "power", "high-frequency"])),
      ratedPower: optional("For a power transistor: in watts.", number({ min: 2 })),
      ...junction,
    }),
    unijunction: family(junction),
    thyristor: family({
      ratedCurrent: required("In amperes rms.", positive),
      stress: stress("blocking voltage"),
      ...junction,
    }),
    optoelectronic: family({
      type: required("An emitter, a detector or an optocoupler.", choice(names.OPTOELECTRONICS)),
      ...junction,
    }),
    microcircuit: family({
      type: required("Its technology and function.", choice([...names.MICROCIRCUITS, "bipolar-pla", "mos-pla"])),
      ...chip,
      logic: optional(
        "For bipolar logic: its family. Default: TTL.",
        choice(["TTL", "ECL", "STTL", "LSTTL", "BiCMOS", "I3L"]),
      ),
      package: required("Its package.", choice(["non-hermetic", "hermetic", "glass-seal-dip", "flatpack", "can"])),
      pins: required("Its functional pins.", count(2)),
      ...junction,
    }),
    transformer: family({
      type: required("Its use.", choice(["pulse", "audio", "power", "rf", "flyback"])),
      ...winding,
    }),
    coil: family({ variable: preset("Whether it is variable.", flag(), false), ...winding }),
    relay: family({
      type: required("Its application and construction.", choice(names.RELAYS)),
      ratedTemperature: preset("In °C.", choice(["85", "125"]), "85"),
      ...contacts,
      cyclesPerHour: required("How often it operates.", number({ min: 0 })),
    }),
    "relay-solid-state": family({
      type: preset("Its kind.", choice(["solid-state", "time-delay", "hybrid"]), "solid-state"),
    }),
    switch: family({
      type: required("Its kind.", choice(names.SWITCHES)),
      ...contacts,
      cyclesPerHour: optional("How often it operates. Needed before Notice 2.", number({ min: 0 })),
      snapAction: preset("Whether it has a snap action.", flag(), true),
    }),
    "circuit-breaker": family({
      type: required("How it trips.", choice(["magnetic", "thermal", "thermal-magnetic"])),
      poles: preset("Its poles.", number({ min: 1, max: 4, integer: true }), 1),
      usedAsSwitch: preset("Whether it also switches the power on and off.", flag(), false),
    }),
    connector: family({
      type: required("Its kind.", choice(names.CONNECTORS)),
      gauge: optional(
        "The contacts' gauge. Coaxial connectors need none.",
        choice(["12", "16", "18", "20", "22", "24", "28", "30", "32"]),
      ),
      current: optional("In amperes for each contact. Coaxial connectors need none.", number({ min: 0 })),
      matingsPer1000Hours: preset("How often it is unplugged and plugged.", number({ min: 0 }), 0),
      pair: preset("Whether this is the mated pair, and not one half.", flag(), true),
    }),
    socket: family({
      type: required("What it holds.", choice(["microcircuit", "relay", "transistor", "tube"])),
      pins: required("Its active contacts.", count(1)),
    }),
    board: family({
      type: preset("Its wiring.", choice(["printed", "discrete"]), "printed"),
      planes: preset("Its circuit planes.", number({ min: 1, max: 18, integer: true }), 2),
      machineHoles: required("Plated holes soldered by machine.", count()),
      handHoles: preset("Plated holes soldered by hand.", count(), 0),
    }),
    connection: family({ type: required("How it is made.", choice(names.CONNECTIONS)) }),
    crystal: family({ frequency: required("In megahertz.", positive) }),
    lamp: family({
      ratedVoltage: required("In volts.", positive),
      utilisation: required("The share of the time for which it is lit.", probability()),
      supply: required("Its supply.", choice(["AC", "DC"])),
    }),
    fuse: family({}),
    "parts-count": family({ type: required("The row of the generic rates.", choice(names.GENERIC_PARTS)) }),
    "parts-count-microcircuit": family({
      type: required("Its technology and function.", choice(names.MICROCIRCUITS)),
      ...chip,
    }),
  },
  "family",
);

export type Part = Resolved<typeof part>;
export type Conditions = Resolved<typeof conditions>;
