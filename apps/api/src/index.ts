export { operatorReset, operatorToken } from "./accounts/operator";
export { Refusal } from "./core/refusal";
export type { Services } from "./core/services";
export { OperatorError, readSettings, type Settings } from "./core/settings";
export { backUpDatabase, restoreDatabase } from "./database/backup";
export { type Running, startServer, startServices } from "./server";
