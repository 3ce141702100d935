export { Refusal } from "./common/refusal";
export { OperatorError, readSettings, type Settings } from "./common/settings";
export { lockedSecrets } from "./core/locked-secrets";
export type { Services } from "./core/services";
export { backUpDatabase, restoreDatabase } from "./database/backup";
export type { AccountAction } from "./modules/administration/account-actions";
export {
  operatorAppoint,
  operatorAuditLog,
  operatorManage,
  operatorReset,
  operatorToken,
} from "./modules/administration/operator";
export { listAccounts, listWorkspaces } from "./modules/administration/overview";
export { setWorkspaceCreators } from "./modules/workspaces/creators";
export { startServer } from "./server";
export { type Running, startServices } from "./services";
export { runServerThread } from "./threads";
