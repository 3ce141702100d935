// The names by which MIL-HDBK-217F tells parts apart.

/** Ground, naval, airborne, space, missile and cannon launch, in the handbook's order. */
// biome-ignore format: a list of names
export const ENVIRONMENTS = [
  "GB", "GF", "GM", "NS", "NU", "AIC", "AIF", "AUC", "AUF", "ARW", "SF", "MF", "ML", "CL",
] as const;

/** Every family has the first two; the others are the handbook's own levels. */
// biome-ignore format: a list of names
export const QUALITIES = [
  "lower", "mil-spec", "plastic", "established", "S", "R", "P", "M", "L", "T", "D", "C", "B", "B-1", "X", "U", "JAN",
  "JANTX", "JANTXV",
] as const;

// biome-ignore format: a list of names
export const FIXED_RESISTORS = [
  "RC", "RCR", "RL", "RLR", "RN", "RNR", "RM", "RD", "RB", "RBR", "RW", "RWR", "RE", "RER",
] as const;

// biome-ignore format: a list of names
export const VARIABLE_RESISTORS = [
  "RT", "RTR", "RR", "RA", "RK", "RP", "RJ", "RJR", "RV", "RQ", "RVC",
] as const;

// biome-ignore format: a list of names
export const CAPACITORS = [
  "CP", "CA", "CZ", "CZR", "CPV", "CQ", "CQR", "CH", "CHR", "CFR", "CRH", "CM", "CMR", "CB", "CY", "CYR", "CK",
  "CKR", "CC", "CCR", "CDR", "CSR", "CWR", "CL", "CLR", "CRL", "CU", "CUR", "CE", "CV", "PC", "CT", "CG",
] as const;

// biome-ignore format: a list of names
export const OPTOELECTRONICS = [
  "led", "infrared-led", "phototransistor", "photodiode", "coupler-photodiode", "coupler-phototransistor",
  "coupler-photodarlington", "coupler-photoresistor", "dual-coupler-photodiode", "dual-coupler-phototransistor",
  "dual-coupler-photodarlington", "dual-coupler-photoresistor",
] as const;

// biome-ignore format: a list of names
export const MICROCIRCUITS = [
  "linear", "bipolar-digital", "mos-digital", "bipolar-microprocessor", "mos-microprocessor", "bipolar-rom",
  "mos-rom", "mos-prom", "mos-dram", "bipolar-sram", "mos-sram",
] as const;

/** A relay's application, then its construction. */
// biome-ignore format: a list of names
export const RELAYS = [
  "signal-armature", "signal-dry-reed", "signal-mercury-wetted", "signal-magnetic-latching",
  "signal-balanced-armature", "signal-solenoid", "general-armature", "general-balanced-armature", "general-solenoid",
  "sensitive-armature", "sensitive-mercury-wetted", "sensitive-magnetic-latching", "sensitive-meter-movement",
  "sensitive-balanced-armature", "polarized-armature", "polarized-meter-movement", "vibrating-reed-dry-reed",
  "vibrating-reed-mercury-wetted", "high-speed-armature", "high-speed-dry-reed", "thermal-delay-bimetal",
  "electronic-delay", "latching-dry-reed", "latching-mercury-wetted", "latching-balanced-armature",
  "high-voltage-vacuum-glass", "high-voltage-vacuum-ceramic", "medium-power-armature", "medium-power-mercury-wetted",
  "medium-power-magnetic-latching", "medium-power-mechanical-latching", "medium-power-balanced-armature",
  "medium-power-solenoid", "contactor-armature", "contactor-mechanical-latching", "contactor-balanced-armature",
  "contactor-solenoid",
] as const;

// biome-ignore format: a list of names
export const SWITCHES = [
  "toggle", "pushbutton", "centrifugal", "dip", "limit", "liquid-level", "microwave", "pressure", "reed", "rocker",
  "rotary", "sensitive", "thermal", "thumbwheel",
] as const;

// biome-ignore format: a list of names
export const CONNECTORS = [
  "circular", "card-edge", "hexagonal", "rack-and-panel", "rectangular", "coaxial", "coaxial-high-power",
  "telephone", "power", "triaxial",
] as const;

// biome-ignore format: a list of names
export const CONNECTIONS = [
  "hand-solder", "wrapped-solder", "reflow", "weld", "solderless-wrap", "clip", "crimp", "manual-crimp-upper",
  "manual-crimp-standard", "manual-crimp-lower", "spring-contact", "terminal-block",
] as const;

/** The rows of the parts count method, besides microcircuits. */
// biome-ignore format: a list of names
export const GENERIC_PARTS = [
  "resistor-RC", "resistor-RL", "resistor-RN", "resistor-RD", "resistor-RZ", "resistor-RB", "resistor-RWR",
  "resistor-RW", "resistor-RE", "resistor-RTH", "resistor-RT", "resistor-RR", "resistor-RA", "resistor-RP",
  "resistor-RJ", "resistor-RV", "resistor-RQ", "capacitor-CP", "capacitor-CA", "capacitor-CZ", "capacitor-CPV",
  "capacitor-CH", "capacitor-CFR", "capacitor-CRH", "capacitor-CM", "capacitor-CB", "capacitor-CY", "capacitor-CK",
  "capacitor-CC", "capacitor-CSR", "capacitor-CL", "capacitor-CU", "capacitor-CE", "capacitor-CV", "capacitor-PC",
  "capacitor-CT", "capacitor-CG", "diode-general", "diode-switching", "diode-fast-recovery", "diode-rectifier",
  "diode-suppressor", "diode-voltage-regulator", "diode-current-regulator", "transistor-bipolar",
  "transistor-bipolar-power", "photodetector", "optocoupler", "led", "transistor-fet", "unijunction", "thyristor",
  "display", "transformer-pulse", "transformer-audio", "transformer-power", "transformer-rf", "coil-fixed",
  "coil-variable", "relay-general", "relay-contactor", "relay-latching", "relay-reed", "relay-thermal",
  "relay-meter-movement", "relay-solid-state", "relay-time-delay", "switch-toggle", "switch-sensitive",
  "switch-rotary", "switch-thumbwheel", "breaker-thermal", "breaker-magnetic", "connector-circular",
  "connector-coaxial", "connector-board", "socket", "board", "connection-hand-solder", "connection-wrapped-solder",
  "connection-crimp", "connection-weld", "connection-solderless-wrap", "connection-clip", "connection-reflow",
  "crystal", "fuse",
] as const;
