export { Refusal } from "./common/refusal";
export { OperatorError, readSettings, type Settings } from "./common/settings";
export type { Services } from "./core/services";
export { backUpDatabase, restoreDatabase } from "./database/backup";
export { operatorReset, operatorToken } from "./modules/administration/operator";
export { type Running, startServer, startServices } from "./server";
