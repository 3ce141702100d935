import {
  checked,
  choice,
  collection,
  entry,
  labelled,
  longText,
  number,
  optional,
  preset,
  type Resolved,
  rate,
  required,
  worded,
} from "../../spec/spec";
import { silLevel } from "./device";
import { route, subsystem } from "./subsystem";

export const safetyFunction = checked(
  entry({
    demand: preset(
      "Low (at most one demand a year) is judged by PFD; high or continuous by PFH.",
      worded({ names: { low: "Low", high: "High or continuous" } }, choice(["low", "high"])),
      "low",
    ),
    target: labelled("target SIL", optional("The SIL that it must reach.", silLevel)),
    targetRiskReduction: optional("The risk reduction, 1 / PFDavg, that it must give.", number({ min: 1 })),
    tolerableHazardRate: optional("The rate that its PFH must not pass, as in EN 50129 (THR).", rate({ above: 0 })),
    demandRate: optional("How often it is called on. Default: what its hazards' causes give.", rate()),
    safeState: optional("What it does on a demand, and the state in which that leaves the plant.", longText()),
    route: preset("The IEC 61508-2 route by which the architecture is judged.", route, "1H"),
    subsystems: required("The subsystems, all of which it needs.", collection(subsystem, 100)),
  }),
  ({ subsystems, demand, tolerableHazardRate, targetRiskReduction }, report) => {
    if (subsystems.length === 0) report(["subsystems"], "The function has no subsystems.", "Add at least one.");
    if (tolerableHazardRate !== undefined && demand === "low")
      report(["demand"], "A tolerable hazard rate is for high or continuous demand.", 'Write "demand: high".');
    if (targetRiskReduction !== undefined && demand === "high")
      report(["targetRiskReduction"], "A risk reduction is for low demand.", 'Give "tolerableHazardRate" instead.');
  },
);

export type SafetyFunction = Resolved<typeof safetyFunction>;
