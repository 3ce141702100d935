import {
  count,
  duration,
  entry,
  labelled,
  list,
  longText,
  money,
  number,
  object,
  optional,
  preset,
  probability,
  type Resolved,
  rate,
  required,
  variants,
} from "../../spec/spec";
import { distribution } from "../distribution";

const likelihood = number({ above: 0, below: 1 });
const faults = object({
  permanent: preset("The rate of permanent operational faults.", rate(), 0),
  design: preset("The rate at which design faults show.", rate(), 0),
  transient: preset("The rate of transient operational faults.", rate(), 0),
});

export const calculation = variants("calculation", {
  burnIn: labelled(
    "burn-in",
    entry({
      life: required("Time to failure from new. The earliest of several gives a bathtub curve.", distribution),
      burnIn: labelled("burn-in", required("How long each item runs before it is put into service.", duration())),
      reliability: required("The reliability at which the design life ends.", likelihood),
    }),
  ),
  spares: entry({
    rate: required("The part's constant failure rate in one system.", rate()),
    systems: required("How many systems use the part, one at each site.", count(1)),
    period: required("How long the stock must last.", duration({ above: 0 })),
    confidence: required("The probability with which it must last.", likelihood),
    stock: optional("A central stock whose adequacy is wanted.", count()),
  }),
  inspection: entry({
    rate: required("The constant rate of failures that only an inspection finds.", rate({ above: 0 })),
    inspectionTime: required("How long it is down for each inspection.", duration()),
    repairTime: required("How long it is down for a repair.", duration()),
    interval: optional("An interval between inspections whose availability is wanted.", duration({ above: 0 })),
  }),
  replacementAge: entry({
    life: required("Time to failure.", distribution),
    preventiveCost: required("The cost of a planned replacement.", money()),
    failureCost: required("The whole cost of a replacement after a failure.", money()),
  }),
  reliability: entry({
    rate: required("The constant failure rate.", rate()),
    at: required("The times at which the reliability is wanted.", list(duration(), 1)),
    endOfLifeTarget: optional("The reliability that must be left at the latest of those times.", likelihood),
  }),
  unsafeRate: entry({
    hardware: preset("The hardware's fault rates.", faults, {}),
    software: preset("The software's fault rates.", faults, {}),
    permanentDetection: required("The probability that a permanent or design fault is detected.", probability()),
    transientManifestation: required("The probability that a transient fault has an effect.", probability()),
    transientDetection: required("The probability that such an effect is detected.", probability()),
  }),
  softwareMetrics: entry({
    source: required("Source text in C or a language with its comments and braces.", longText()),
  }),
});

export type Calculation = Resolved<typeof calculation>;
