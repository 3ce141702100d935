import type { Feature } from "../slots/feature";
import { accounts } from "./accounts";
import { audit } from "./audit";
import { fieldData } from "./field-data";
import { maintenance } from "./maintenance";
import { modelling } from "./modelling";
import { runs } from "./runs";
import { safety } from "./safety";
import { search } from "./search";
import { teams } from "./teams";
import { trees } from "./trees";
import { workspace } from "./workspace";

/** Their order is that of their tabs and panels. */
export const features: Feature[] = [
  workspace,
  modelling,
  runs,
  maintenance,
  search,
  safety,
  trees,
  audit,
  teams,
  fieldData,
  accounts,
];
