import type { RequestHandler } from "express";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { sha256 } from "../common/secrets";
import type { Services } from "../core/services";
import { refuse } from "./protections";

const KINDS = ["/graphql/stream", "/graphql", "/download", "/auth", "/healthz", "/livez", "/metrics"];

/** `measure` times and logs every request; `report` answers Prometheus. */
export function createMetrics({ db, log, settings }: Services): { measure: RequestHandler; report: RequestHandler } {
  const registry = new Registry();
  const registers = [registry];
  if (settings.MEANTIME_METRICS_TOKEN) collectDefaultMetrics({ register: registry });
  const requests = new Histogram({
    name: "meantime_request_seconds",
    help: "Time to answer HTTP requests.",
    labelNames: ["kind", "status"],
    registers,
  });
  const runs = new Gauge({ name: "meantime_runs", help: "Runs by status.", labelNames: ["status"], registers });
  const waiting = new Gauge({
    name: "meantime_oldest_queued_run_seconds",
    help: "Age of the oldest queued run.",
    registers,
  });

  return {
    measure: (request, response, next) => {
      // The query string is left out of the log: links carry their secrets there.
      const { method, path } = request;
      const stop = requests.startTimer();
      response.once("close", () => {
        const status = response.statusCode;
        const seconds = stop({ kind: KINDS.find((kind) => path.startsWith(kind)) ?? "page", status });
        log.debug(
          { method, path, status, ms: Math.round(seconds * 1000), userId: response.locals.principal?.user.id },
          "request",
        );
      });
      next();
    },
    report: async (request, response) => {
      const token = settings.MEANTIME_METRICS_TOKEN;
      if (!token || sha256(request.headers.authorization ?? "") !== sha256(`Bearer ${token}`)) {
        return refuse(
          response,
          401,
          "UNAUTHENTICATED",
          "Metrics need the server's MEANTIME_METRICS_TOKEN as a bearer token.",
        );
      }
      const groups = await db.run.groupBy({ by: ["status"], _count: true, _min: { createdAt: true } });
      for (const status of ["QUEUED", "RUNNING", "SUCCEEDED", "FAILED", "CANCELLED"]) {
        runs.set({ status: status.toLowerCase() }, groups.find((group) => group.status === status)?._count ?? 0);
      }
      const oldest = groups.find(({ status }) => status === "QUEUED")?._min.createdAt;
      waiting.set(oldest ? (Date.now() - oldest.getTime()) / 1000 : 0);
      response.type(registry.contentType).send(await registry.metrics());
    },
  };
}
