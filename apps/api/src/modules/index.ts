import type { Subject } from "../core/services";
import { accounts } from "./accounts";
import { administration } from "./administration";
import { auditLog } from "./audit-log";
import { comments } from "./comments";
import { decisions } from "./decisions";
import { deletion } from "./deletion";
import { drafts } from "./drafts";
import { fieldData } from "./field-data";
import { integrations } from "./integrations";
import { library } from "./library";
import { results } from "./results";
import { runs } from "./runs";
import { safety } from "./safety";
import { singleSignOn } from "./single-sign-on";
import { transfer } from "./transfer";
import { treeExchange } from "./tree-exchange";
import { versions } from "./versions";
import { workspaces } from "./workspaces";

/** Listeners are called in this order. */
export const subjects: readonly Subject[] = [
  accounts,
  workspaces,
  singleSignOn,
  administration,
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
  treeExchange,
  transfer,
  deletion,
];
