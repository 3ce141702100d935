import compression from "compression";
import express, { type ErrorRequestHandler, type Express, type RequestHandler, type Response, Router } from "express";
import type { Principal } from "../access/principal";
import { AccessError, notFound, requirePermission } from "../access/rules";
import { MoveToThread, moveToThread, runMovably } from "../common/heavy-work";
import { isStorable, Refusal } from "../common/refusal";
import { healthOf } from "../core/health";
import type { Services } from "../core/services";
import { Loaders } from "../database/loaders";
import { internalError, queryHandler, subscriptionHandler } from "./graphql";
import type { HeavyRequests } from "./heavy-requests";
import { createMetrics } from "./metrics";
import { pageRoutes } from "./pages";
import { identify, limitRate, refuse, sameOriginOnly, securityHeaders } from "./protections";

const MEGABYTE = 1024 * 1024;

/** A stranger can only sign in, which takes few bytes. A large body is parsed by the thread that will serve it. */
function readJson(threads: HeavyRequests | undefined): RequestHandler {
  const verify = (_: unknown, response: unknown, body: Buffer): void => {
    (response as Response).locals.body = body;
    if (threads && body.length > MEGABYTE) throw new MoveToThread();
  };
  const [large, small] = [64 * MEGABYTE, MEGABYTE].map((limit) => express.json({ limit, verify }));
  return (request, response, next) => (response.locals.principal ? large : small)(request, response, next);
}

function serveInThread(threads: HeavyRequests): ErrorRequestHandler {
  return async (error, request, response, next) => {
    if (error instanceof MoveToThread) await threads.serve(request, response.locals.body, response);
    else next(error);
  };
}

function subjectRoutes(services: Services): Router {
  const router = Router();
  for (const subject of services.subjects) {
    for (const { path, model, needs, send } of subject.downloads ?? []) {
      router.get(`/download/${path}`, async (request, response) => {
        const id = String(Reflect.get(request.params, "id"));
        if (!isStorable(id)) throw notFound(model);
        await requirePermission(new Loaders(services.db), response.locals.principal as Principal | null, needs, [
          model,
          id,
        ]);
        // Laying out a report or a workbook is long work, whatever the study.
        if (/\.(pdf|xlsx)$/.test(path)) moveToThread();
        await send(services, id, response);
      });
    }
    subject.routes?.(router, services);
  }
  return router;
}

function reportError({ log }: Services): ErrorRequestHandler {
  return (error: Error & { status?: number; type?: string; limit?: number }, _, response, _next) => {
    if (response.headersSent) {
      log.debug({ err: error }, "a reply was cut short");
      response.destroy();
      return;
    }
    response.removeHeader("Content-Disposition");
    response.type("json");
    if (error instanceof AccessError) refuse(response, error.status, String(error.extensions.code), error.message);
    else if (error instanceof Refusal) refuse(response, 400, error.code, error.message);
    else if (error.type === "entity.too.large") {
      refuse(
        response,
        413,
        "TOO_LARGE",
        `The request is larger than the limit of ${(error.limit ?? 0) / MEGABYTE} MB.`,
      );
    } else if (error.status && error.status < 500) {
      refuse(
        response,
        error.status,
        "BAD_REQUEST",
        error.type === "entity.parse.failed" ? "The request is not valid JSON." : "The request cannot be served.",
      );
    } else response.status(500).json({ errors: [internalError(log, error)] });
  };
}

/** Without `threads`, it does heavy work itself. */
export async function createApp(services: Services, threads?: HeavyRequests): Promise<Express> {
  const app = express().disable("x-powered-by").disable("etag").set("trust proxy", services.settings.MEANTIME_PROXIES);
  const metrics = createMetrics(services);
  app.use(metrics.measure, securityHeaders(services));
  app.get("/livez", (_, response) => response.json({ status: "alive" }));
  app.get("/healthz", async (_, response) => {
    const { ready, parts, problems } = await healthOf(services);
    response.status(ready ? 200 : 503).json({ status: ready ? "ready" : problems.join(" "), parts });
  });
  app.get("/metrics", metrics.report);

  app.use(sameOriginOnly(services));
  app.use(["/graphql", "/download", "/upload", "/auth"], identify(services), limitRate(services));
  app.post("/graphql/stream", express.json({ limit: MEGABYTE }), subscriptionHandler(services));
  // Compressing a small reply takes longer than sending it.
  app.use(compression({ level: 1, threshold: 16_000 }));
  app.get("/graphql", (request, response, next) => {
    if (request.query.query === undefined && request.headers.accept?.includes("text/html"))
      response.redirect("/graphiql");
    else next();
  });
  app.all("/graphql", readJson(threads));
  if (threads) app.use(["/graphql", "/download"], (_, response, next) => runMovably(response, next));
  app.all("/graphql", await queryHandler(services));
  app.use(subjectRoutes(services), pageRoutes());
  if (threads) app.use(serveInThread(threads));
  app.use(reportError(services));
  return app;
}
