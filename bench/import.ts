// Imports 500,000 generated work orders into a fresh server through the built command, then again, then fits them.
import { createWriteStream, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { MEASURED, meantime, peakMegabytes, scratchFolder, started } from "../apps/cli/src/testing/processes";

const ORDERS = Number(process.env.ORDERS ?? 500_000);
const ASSETS = 2000;
const MODES = ["Seal leak", "Bearing noise", "No start", "Overheating", "Low output"];

/** As Maximo exports them: the month first, quoted descriptions, and no order among the assets. */
function* rows(): Generator<string> {
  const stamp = (time: number): string =>
    new Date(time).toISOString().replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, "$2/$3/$1 $4");
  yield "Work Order,Description,Asset,Asset Type,Status,Work Type,Reported Date,Actual Start,Actual Finish,Problem Code,Actual Cost\r\n";
  for (let order = 0; order < ORDERS; order++) {
    const [chance, other] = [(order * 0.6180339887) % 1, (order * 0.7548776662) % 1];
    const asset = Math.floor(chance * ASSETS);
    const at = Date.UTC(2014, 0, 1) + (order / ORDERS) * 3.1e11 + other * 1e9;
    const [type, mode] = other < 0.3 ? ["CM", MODES[order % MODES.length]] : ["PM", ""];
    const dates = [at, at + 3.6e6, at + 3.6e6 * (2 + 9 * other)].map(stamp);
    yield `${[`WO${1e6 + order}`, `"${mode || "Routine check"}, unit ${asset}"`, `A${asset}`, `Class ${asset % 20}`, "CLOSE", type, ...dates, mode, (900 * other).toFixed(2)]}\r\n`;
  }
}

const peakOf = (ended: { stderr: string }): string => `${Math.round(peakMegabytes(ended))} MB`;

async function timed<Result>(
  label: string,
  work: () => Promise<Result>,
  describe: (result: Result) => string,
): Promise<void> {
  const began = performance.now();
  const result = await work();
  console.log(`${label}: ${((performance.now() - began) / 1000).toFixed(1)} s; ${describe(result)}`);
}

const folder = scratchFolder();
const [file, data] = [join(folder.path, "orders.csv"), join(folder.path, "data")];
try {
  await pipeline(rows(), createWriteStream(file));
  console.log(`${ORDERS.toLocaleString("en")} work orders, ${Math.round(statSync(file).size / 1e6)} MB of CSV`);
  const server = await started(["serve", "--data", data], { PORT: "0", LOG_LEVEL: "error", ...MEASURED });
  try {
    const token = (await meantime(["token", "--data", data, "--email", "owner@example.com"])).stdout.trim();
    for (const [label, outcome] of [
      ["First import", "created"],
      ["The same file again", "unchanged"],
    ]) {
      await timed(
        label,
        () => meantime(["import", file, "--json", "--url", server.url, "--token", token], MEASURED),
        (run) => {
          if (run.status !== 0 || JSON.parse(run.stdout)[outcome] !== ORDERS) throw new Error(run.stdout + run.stderr);
          return `progress ${run.stderr.match(/\d+%/g)?.join(" ") ?? "not shown, as it was quick"}; the command's peak memory ${peakOf(run)}`;
        },
      );
    }
    const ask = async (query: string): Promise<string> => {
      const headers = { "content-type": "application/json", authorization: `Bearer ${token}` };
      return (
        await fetch(`${server.url}/graphql`, { method: "POST", headers, body: JSON.stringify({ query }) })
      ).text();
    };
    const { id } = JSON.parse(await ask("{ viewer { workspaces { id } } }")).data.viewer.workspaces[0];
    await timed(
      "Fit of one class of 100 assets",
      () => ask(`{ fieldFit(workspaceId: "${id}", selection: { assetClass: "Class 0" }) }`),
      (reply) => `${JSON.parse(reply).data.fieldFit.life.failures} failures`,
    );
  } finally {
    console.log(`Peak memory of the server with its worker, without Postgres: ${peakOf(await server.stop())}`);
  }
} finally {
  folder.remove();
}
