import type { Subject } from "../core/services";
import { accounts } from "./accounts";
import { auditLog } from "./audit-log";
import { comments } from "./comments";
import { decisions } from "./decisions";
import { drafts } from "./drafts";
import { fieldData } from "./field-data";
import { integrations } from "./integrations";
import { library } from "./library";
import { openPsa } from "./open-psa";
import { results } from "./results";
import { runs } from "./runs";
import { safety } from "./safety";
import { transfer } from "./transfer";
import { versions } from "./versions";
import { workspaces } from "./workspaces";

/** Listeners are called in this order. */
export const subjects: readonly Subject[] = [
  accounts,
  workspaces,
  versions,
  runs,
  results,
  drafts,
  library,
  comments,
  decisions,
  safety,
  fieldData,
  integrations,
  auditLog,
  openPsa,
  transfer,
];
