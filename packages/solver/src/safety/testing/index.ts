import type { JsonObject, StudyDocument } from "@meantime/model";
import type { Finding, OptionResult } from "../../result";
import { solveSync } from "../../solve";
import type { SafetyFunctionResult } from "../sil/result";

export function solveModel(model: JsonObject): OptionResult {
  return solveSync({ format: 1, model }).options[0];
}

/** A model of one function, "trip", whose subsystems are "s0", "s1" and so on: by default 1oo1, type A, tested yearly. */
export function tripModel(subsystems: JsonObject[], keys: JsonObject = {}): JsonObject {
  const usual = { voting: "1oo1", type: "A", repairTime: 8, proofTestInterval: "1 y" };
  return {
    safetyFunctions: [
      { id: "trip", ...keys, subsystems: subsystems.map((own, index) => ({ id: `s${index}`, ...usual, ...own })) },
    ],
  };
}

export function solveTrip(subsystems: JsonObject[], keys?: JsonObject): SafetyFunctionResult {
  return (solveModel(tripModel(subsystems, keys)).safetyFunctions as SafetyFunctionResult[])[0];
}

export function findings(rule: string, model: JsonObject, rest: StudyDocument = {}): Finding[] {
  return solveSync({ format: 1, model, ...rest }, { histories: 256 }).findings.filter(
    (finding) => finding.rule === rule,
  );
}

/** How far apart two figures are, as a share of the second. */
export function apart(got: unknown, wanted: number): number {
  return got === wanted ? 0 : Math.abs(Number(got) / wanted - 1);
}
