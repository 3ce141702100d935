import { assembliesAreTrees } from "./assemblies-are-trees";
import type { Check } from "./check";
import { groupsDoNotOverlap } from "./groups-do-not-overlap";
import { maintenanceHasEffect } from "./maintenance-has-effect";
import { safetyChecks } from "./safety";
import { tanksStandInSeries } from "./tanks-stand-in-series";
import { timePasses } from "./time-passes";
import { treeChecks } from "./trees";

export const checks: Check[] = [
  assembliesAreTrees,
  groupsDoNotOverlap,
  timePasses,
  maintenanceHasEffect,
  tanksStandInSeries,
  ...safetyChecks,
  ...treeChecks,
];
