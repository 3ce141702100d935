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
import { parameterWithoutSource } from "./parameter-without-source";
import { plantRules } from "./plants";
import { rateCountedTwice } from "./rate-counted-twice";
import { redundancyWithoutCommonCause } from "./redundancy-without-common-cause";
import type { Rule } from "./rule";
import { safetyRules } from "./safety";
import { suspectCoefficient } from "./suspect-coefficient";
import { treeRules } from "./trees";

export const rules: Rule[] = [
  ...safetyRules,
  redundancyWithoutCommonCause,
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
  ...plantRules,
  ...treeRules,
];
