import { sum } from "../../math/sorted";
import { DEVICE_MODES } from "./mode-table";

type Device = keyof typeof DEVICE_MODES;

/** The first pattern that a part's family, style and type match names its device. */
const DEVICES: [RegExp, Device][] = [
  [/resistor-composition|\bRCR?\b/, "Resistor, composition"],
  [/resistor-network|\bRZ\b/, "Resistor, network"],
  [/resistor-variable|\b(RT|RR|RA|RP|RJ|RV|RQ)\b/, "Resistor, variable"],
  [/\bR[BWE]R?\b/, "Resistor, wirewound"],
  [/\bR[LNMD]R?\b/, "Resistor, film"],
  [/\b(CUR?|CE)\b/, "Capacitor, aluminium electrolytic"],
  [/\b(C[KC]R?|CDR)\b/, "Capacitor, ceramic"],
  [/\b(C[MY]R?|CB)\b/, "Capacitor, mica/glass"],
  [/\b(CP|CA|CZR?)\b/, "Capacitor, paper"],
  [/\b(CPV|C[QH]R?|CFR|CRH)\b/, "Capacitor, plastic"],
  [/\bC[SW]R\b/, "Capacitor, tantalum"],
  [/\b(CLR?|CRL)\b/, "Capacitor, tantalum electrolytic"],
  [/diode.voltage-regulator/, "Zener regulator"],
  [/diode.(rectifier|fast-recovery|high-voltage)/, "Diode, rectifier"],
  [/diode.switching/, "Diode, small signal"],
  [/\bled\b/, "LED"],
  [/opto|photo/, "Optoelectronic sensor"],
  [/diode/, "Diode, general"],
  [/thyristor/, "Diode, SCR"],
  [/transistor-bipolar/, "Transistor, bipolar"],
  [/transistor-fet/, "Transistor, FET"],
  [/microcircuit linear/, "IC, linear"],
  [/microcircuit mos-\w*(rom|ram)/, "IC, MOS memory"],
  [/microcircuit mos/, "IC, digital MOS"],
  [/microcircuit bipolar/, "IC, digital bipolar"],
  [/transformer/, "Transformer"],
  [/coil/, "Coil"],
  [/socket|connector/, "Connector"],
  [/relay/, "Relay"],
  [/pushbutton/, "Switch, push-button"],
  [/toggle/, "Switch, toggle"],
  [/breaker/, "Circuit breaker"],
  [/board/, "Printed wiring assembly"],
  [/fuse/, "Fuse"],
];

interface HandbookModes {
  device: string;
  /** Whether this is the device that the part is. */
  suits: boolean;
  modes: { id: string; share: number }[];
}

/** The mode shares of each device in MIL-HDBK-338B, scaled to sum to 1. */
export function handbookModes(part?: { family?: unknown; style?: unknown; type?: unknown }): HandbookModes[] {
  const words = [part?.family, part?.style, part?.type].filter(Boolean).join(" ");
  const suited = DEVICES.find(([pattern]) => pattern.test(words))?.[1];
  return Object.entries(DEVICE_MODES).map(([device, shares]) => {
    const total = sum(Object.values(shares));
    const modes = Object.entries(shares).map(([id, share]) => ({ id, share: Number((share / total).toFixed(8)) }));
    return { device, suits: device === suited, modes };
  });
}
