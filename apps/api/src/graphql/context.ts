import type { Request, Response } from "express";
import type { Principal } from "../access/principal";
import { hiddenFrom } from "../access/restricted";
import { notSignedIn } from "../access/rules";
import { type ChangeOptions, inWorkspace } from "../core/change";
import type { Actor, Change, Services } from "../core/services";
import type { Database, Row } from "../database/client";
import { Loaders } from "../database/loaders";

export interface Context {
  services: Services;
  db: Database;
  load: Loaders;
  principal: Principal | null;
  request: Request;
  response: Response;
  /** Aborts when the client goes away, or a subscription loses its access. */
  closing: AbortController;
  /** The workspace in which the running mutation was authorised. */
  workspaceId?: string;
  /** The look-up of `hiddenProjects` that is under way, which the rows of a list share. */
  hidden?: Promise<string[]>;
}

/** Made once, since every request would otherwise pay for an error with its stack. */
const CLOSED = new DOMException("The client has gone.", "AbortError");

export function createContext(services: Services, request: Request, response: Response): Context {
  const closing = new AbortController();
  if (response.closed) closing.abort();
  response.once("close", () => closing.abort(CLOSED));
  const principal = response.locals.principal as Principal | null;
  return { services, db: services.db, load: new Loaders(services.db), principal, request, response, closing };
}

export function principalOf({ principal }: Context): Principal {
  if (!principal) throw notSignedIn();
  return principal;
}

/** What every list that spans projects must leave out. */
export function hiddenProjects(context: Context): Promise<string[]> {
  context.hidden ??= hiddenFrom(context.db, principalOf(context).user.id).finally(() => {
    context.hidden = undefined;
  });
  return context.hidden;
}

export function asActor(user: Pick<Row<"User">, "id" | "email">): Actor {
  return { id: user.id, label: user.email };
}

/** Makes a change, as the signed-in user, in the workspace that the mutation's access rule named. */
export function mutate<Result>(
  context: Context,
  work: (change: Change) => Promise<Result>,
  options?: ChangeOptions,
): Promise<Result> {
  if (!context.workspaceId) throw new Error("The mutation's access rule names no workspace.");
  const { user, token } = principalOf(context);
  return inWorkspace(
    context.services,
    { ...asActor(user), viaToken: token !== undefined },
    context.workspaceId,
    work,
    options,
  );
}
