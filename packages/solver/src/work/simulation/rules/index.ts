import type { Rule } from "../engine/plant";
import { degradedModes } from "./degraded-modes";
import { exclusiveSpares } from "./exclusive-spares";
import { groups } from "./groups";
import { hiddenFailures } from "./hidden-failures";
import { inspections } from "./inspections";
import { preventive } from "./preventive";
import { production } from "./production";
import { rampUp } from "./ramp-up";
import { revenue } from "./revenue";
import { seasons } from "./seasons";
import { sharedLoad } from "./shared-load";
import { shocks } from "./shocks";
import { shutdowns } from "./shutdowns";
import { standby } from "./standby";
import { tanks } from "./tanks";
import { tasks } from "./tasks";

/** Every rule of the simulator. Where two listen for the same thing, the earlier hears first. */
export const RULES: readonly Rule[] = [
  degradedModes,
  hiddenFailures,
  groups,
  shocks,
  shutdowns,
  preventive,
  tasks,
  inspections,
  standby,
  exclusiveSpares,
  sharedLoad,
  seasons,
  production,
  rampUp,
  tanks,
  revenue,
];
