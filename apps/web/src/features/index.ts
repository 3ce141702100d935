import type { Feature } from "./feature";
import { fieldData } from "./field-data";
import { maintenance } from "./maintenance";
import { modelling } from "./modelling";
import { runs } from "./runs";
import { safety } from "./safety";
import { teams } from "./teams";
import { trees } from "./trees";
import { workspace } from "./workspace";

export const features: Feature[] = [workspace, modelling, runs, maintenance, safety, trees, teams, fieldData];
