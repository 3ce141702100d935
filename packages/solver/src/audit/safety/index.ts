import type { Rule } from "../rule";
import { annexBFarFromExact } from "./annex-b-far-from-exact";
import { annexBOutOfRange } from "./annex-b-out-of-range";
import { architectureLimitsSil } from "./architecture-limits-sil";
import { demandTooFrequent } from "./demand-too-frequent";
import { dependentLayers } from "./dependent-layers";
import { exactMissesTarget } from "./exact-misses-target";
import { implausibleBeta, implausibleInterval, instantRepair } from "./implausible-design";
import { itemInTwoSubsystems } from "./item-in-two-subsystems";
import { mechanicalDevice, testCreditedAsDiagnostic } from "./mechanical-device";
import { nearSilBoundary } from "./near-sil-boundary";
import { noDangerousRate } from "./no-dangerous-rate";
import { pastUsefulLife } from "./past-useful-life";
import { pooledAssembly } from "./pooled-assembly";
import { safeModeIsSevere } from "./safe-mode-is-severe";
import { targetBelowHazard } from "./target-below-hazard";
import { targetMissed } from "./target-missed";
import { unconfirmedEquation } from "./unconfirmed-equation";

export const safetyRules: Rule[] = [
  targetMissed,
  exactMissesTarget,
  architectureLimitsSil,
  targetBelowHazard,
  demandTooFrequent,
  dependentLayers,
  nearSilBoundary,
  annexBOutOfRange,
  annexBFarFromExact,
  implausibleInterval,
  implausibleBeta,
  instantRepair,
  itemInTwoSubsystems,
  mechanicalDevice,
  testCreditedAsDiagnostic,
  pooledAssembly,
  pastUsefulLife,
  noDangerousRate,
  safeModeIsSevere,
  unconfirmedEquation,
];
