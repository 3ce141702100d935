import type { Subsystem } from "@meantime/model";
import type { ClassRates } from "../rates/result";
import type { SubsystemDesign } from "./result";

/** K in the tables of IEC 61508-6. */
const USUAL_SWITCHOVER = 0.98;

export function designOf(subsystem: Subsystem, rates: ClassRates): SubsystemDesign {
  const { voting, type, beta, repairTime, proofTestInterval, proofTestCoverage } = subsystem;
  return {
    voting: voting.name,
    need: voting.need,
    channels: voting.channels,
    switchover: voting.switched ? (subsystem.switchover ?? USUAL_SWITCHOVER) : null,
    type,
    safeDetected: rates.safeDetected,
    safeUndetected: rates.safeUndetected,
    dangerousDetected: rates.dangerousDetected,
    dangerousUndetected: rates.dangerousUndetected,
    beta,
    betaDetected: subsystem.betaDetected ?? beta / 2,
    repairTime,
    testRepairTime: subsystem.testRepairTime ?? repairTime,
    proofTestInterval,
    proofTestCoverage,
    overhaulInterval: proofTestCoverage < 1 ? (subsystem.overhaulInterval ?? null) : null,
  };
}

/** How many channels may fail dangerously with the function still working. */
export function faultTolerance({ channels, need }: SubsystemDesign): number {
  return channels - need;
}
