import { annexBFarFromExact } from "./annex-b-far-from-exact";
import { annexBOutOfRange } from "./annex-b-out-of-range";
import { architectureLimitsSil } from "./architecture-limits-sil";
import { beyondTheTechnique } from "./beyond-the-technique";
import { contradictedByTest } from "./contradicted-by-test";
import { detectionWithoutDiagnostic } from "./detection-without-diagnostic";
import { exponentialLife } from "./exponential-life";
import { exponentialRepair } from "./exponential-repair";
import { implausibleRate } from "./implausible-rate";
import { lifeCountedAsRate } from "./life-counted-as-rate";
import { modeShares } from "./mode-shares";
import { modeWithoutEffect } from "./mode-without-effect";
import { modeWithoutRate } from "./mode-without-rate";
import { nearSilBoundary } from "./near-sil-boundary";
import { noDangerousRate } from "./no-dangerous-rate";
import { parameterWithoutSource } from "./parameter-without-source";
import { rateCountedTwice } from "./rate-counted-twice";
import { redundancyWithoutCommonCause } from "./redundancy-without-common-cause";
import type { Rule } from "./rule";
import { suspectCoefficient } from "./suspect-coefficient";
import { targetMissed } from "./target-missed";
import { treeRules } from "./trees";
import { unconfirmedEquation } from "./unconfirmed-equation";

export const rules: Rule[] = [
  targetMissed,
  architectureLimitsSil,
  nearSilBoundary,
  annexBOutOfRange,
  annexBFarFromExact,
  redundancyWithoutCommonCause,
  noDangerousRate,
  unconfirmedEquation,
  contradictedByTest,
  modeShares,
  modeWithoutRate,
  modeWithoutEffect,
  rateCountedTwice,
  detectionWithoutDiagnostic,
  implausibleRate,
  suspectCoefficient,
  parameterWithoutSource,
  lifeCountedAsRate,
  exponentialLife,
  exponentialRepair,
  beyondTheTechnique,
  ...treeRules,
];
