/**
 * Keeps long computations off the event loop that answers everyone. A request starts there. If it meets heavy work before
 * it has changed or sent anything, it is dropped and served again, from its beginning, by a thread.
 */
import { AsyncLocalStorage } from "node:async_hooks";

/** Checking or comparing a study of this many characters takes about a tenth of a second. */
export const HEAVY_STUDY_LENGTH = 200_000;

export class MoveToThread extends Error {
  constructor() {
    super("This request is served by a thread.");
  }
}

interface Request {
  state: "free" | "staying" | "moving";
  response: { headersSent: boolean };
}

const requests = new AsyncLocalStorage<Request>();

export function runMovably(response: Request["response"], serve: () => void): void {
  requests.run({ state: "free", response }, serve);
}

/** False in a thread and in a job, so that those need not find out how heavy their work is. */
export function canMove(): boolean {
  const request = requests.getStore();
  return request !== undefined && request.state !== "staying" && !request.response.headersSent;
}

/** Call it before heavy work. It throws if the request can still move, and otherwise lets the work go on here. */
export function moveToThread(): void {
  const request = requests.getStore();
  if (!request || !canMove()) return;
  request.state = "moving";
  throw new MoveToThread();
}

/** Call it before anything that must not happen twice. It throws if some part of the request has asked to move. */
export function stayHere(): void {
  const request = requests.getStore();
  if (request?.state === "moving") throw new MoveToThread();
  if (request) request.state = "staying";
}
