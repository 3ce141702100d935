import { LRUCache } from "lru-cache";
import { type LogFn, type Logger, pino } from "pino";
import type { Settings } from "./settings";

const QUIET_MS = 60_000;
const WARN = 40;

/** Only an error's own words are kept, since its other properties may hold secrets. */
function errorFacts(error: Error): object {
  return { type: error?.name, message: error?.message ?? String(error), stack: error?.stack };
}

/** An outage fails the same way many times a second. Each trouble is logged once a minute, with how often it came between. */
function withoutRepeats(): (this: Logger, args: Parameters<LogFn>, write: LogFn, level: number) => void {
  const troubles = new LRUCache<string, { loggedAt: number; repeats: number }>({ max: 1000 });
  return function (args, write, level) {
    if (level < WARN) return write.apply(this, args);
    const [first, second] = args as unknown[];
    const facts = (typeof first === "object" ? first : {}) as Record<string, unknown>;
    const message = String(typeof first === "object" ? second : first);
    const key = JSON.stringify([message, { ...facts, err: (facts.err as Error | undefined)?.message }]);
    const last = troubles.get(key);
    if (last && Date.now() - last.loggedAt < QUIET_MS) {
      last.repeats += 1;
      return;
    }
    troubles.set(key, { loggedAt: Date.now(), repeats: 0 });
    write.call(this, { ...facts, repeats: last?.repeats || undefined }, message);
  };
}

/** JSON lines on standard error. */
export function createLog({ LOG_LEVEL }: Settings): Logger {
  return pino(
    {
      level: LOG_LEVEL,
      timestamp: pino.stdTimeFunctions.isoTime,
      serializers: { err: errorFacts },
      formatters: { level: (level) => ({ level }) },
      hooks: { logMethod: withoutRepeats() },
    },
    process.stderr,
  );
}
