/** How long other users wait while a large study is saved, compared, run, exported and imported, and while field data are fitted. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "../apps/api/src/testing/client";
import { meantime, scratchFolder, started } from "../apps/cli/src/testing/processes";

const ITEMS = Number(process.env.ITEMS ?? 60_000);
const ORDERS = 20_000;
const PART = 750_000;

/** Runs in a process of its own, since this one is busy with large replies. It prints the longest wait so far when asked. */
const BYSTANDER = `
  const [url, token, projectId, pid] = process.argv.slice(1);
  // On Linux, the processor time of the server's main thread. A busy machine lengthens the waits, but not this.
  const statistics = "/proc/" + pid + "/task/" + pid + "/schedstat";
  const fs = require("node:fs");
  const loopTime = () => fs.existsSync(statistics) ? parseInt(fs.readFileSync(statistics, "utf8")) / 1e6 : 0;
  const ask = (query) => fetch(url + "/graphql", {
    method: "POST", headers: { "content-type": "application/json", authorization: "Bearer " + token }, body: JSON.stringify({ query }),
  }).then((reply) => reply.json()).then((reply) => { if (reply.errors) throw new Error(reply.errors[0].message); });
  const requests = { read: "{ viewer { name } }", write: 'mutation { archiveProject(id: "' + projectId + '", archived: false) { project { id } } }' };
  let longest = { read: 0, write: 0, loop: 0 };
  process.on("message", () => { process.send(longest); longest = { read: 0, write: 0, loop: 0 }; });
  for (const [kind, query] of Object.entries(requests)) (async () => {
    for (;;) {
      const start = performance.now();
      const loopAtStart = loopTime();
      await ask(query);
      if (kind === "read") longest.loop = Math.max(longest.loop, Math.round(loopTime() - loopAtStart));
      longest[kind] = Math.max(longest[kind], Math.round(performance.now() - start));
      await new Promise((done) => setTimeout(done, 200));
    }
  })();`;

const folder = scratchFolder();
const server = await started(["serve", "--data", folder.path], { PORT: "0" });
server.child.stderr.pipe(process.stderr);
const token = (await meantime(["token", "--email", "engineer@example.com", "--data", folder.path])).stdout.trim();
const client = new Client(server.url, { authorization: `Bearer ${token}` });
const workspaceId = (await client.query("{ viewer { workspaces { id } } }")).viewer.workspaces[0].id;
const small = (await client.mutate("createProject", { workspaceId, name: "Small" }, "project { id }")).project;
const bystander = spawn(process.execPath, ["-e", BYSTANDER, server.url, token, small.id, String(server.child.pid)], {
  stdio: ["ignore", "inherit", "inherit", "ipc"],
});

async function longestWaits(): Promise<{ read: number; write: number; loop: number }> {
  bystander.send("report");
  return (await once(bystander, "message"))[0];
}

async function step<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  await longestWaits();
  const start = performance.now();
  const result = await work();
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const { read, write, loop } = await longestWaits();
  console.log(
    `${name}: ${seconds} s. Longest wait of another's read ${read} ms (${loop} ms of work on the event loop), and of a change in the same workspace ${write} ms.`,
  );
  return result;
}

const study = {
  format: 1,
  name: "Large",
  model: {
    horizon: "1 y",
    items: Array.from({ length: ITEMS }, (_, index) => ({
      id: `pump-${index}`,
      name: `Pump ${index}`,
      notes: `Centrifugal pump ${index} of the cooling water system. `.repeat(7),
      life: { type: "weibull", scale: `${5000 + index} h`, shape: 1.5 },
      repair: { type: "exponential", mean: "24 h" },
    })),
  },
};

try {
  await sleep(3000);
  await step("Nothing", () => sleep(5000));
  const { project } = await step(`Create ${ITEMS} items, ${(JSON.stringify(study).length / 1e6).toFixed(0)} MB`, () =>
    client.mutate("createProject", { workspaceId, name: study.name, study }, "project { id historyUrl head { id } }"),
  );
  let baseRevisionId = project.head.id;
  for (const horizon of ["2 y", "3 y"]) {
    const input = { projectId: project.id, baseRevisionId, study: { ...study, model: { ...study.model, horizon } } };
    baseRevisionId = (
      await step("Save one field", () => client.mutate("saveStudy", { input }, "revision { id study }"))
    ).revision.id;
  }
  await step("Compare two revisions", () => client.get("revision", baseRevisionId, "changes { text }"));
  await step("Open it", () => client.get("project", project.id, "head { study }"));
  const lives = { file: "lives.csv", rows: [900, 1100, 1500].map((hours) => ({ lower: hours, upper: hours })) };
  const { draft } = await step("Put a fit into a draft", () =>
    client.mutate(
      "draftFit",
      { input: { projectId: project.id, paths: ["/model/items/pump-0/life"], lives } },
      "draft { id }",
    ),
  );
  await step("Merge the draft", () => client.mutate("mergeDraft", { id: draft.id }));
  const runId = await step("Run it", async () => {
    const input = { projectId: project.id, settings: { method: "simulation", histories: 2 } };
    const { id } = (await client.mutate("startRun", { input }, "run { id }")).run;
    while (!(await client.get("run", id, "finishedAt")).finishedAt) await sleep(500);
    const { failure } = await client.get("run", id, "failure");
    if (failure) throw new Error(failure);
    return id;
  });
  await step("Read the result", () => client.get("run", runId, "result"));
  const file = await step("Export", async () =>
    Buffer.from(await (await client.fetch(project.historyUrl)).arrayBuffer()),
  );
  await step(`Import ${(file.length / 1e6).toFixed(0)} MB`, async () => {
    const upload = { key: "bench", parts: Math.ceil(file.length / PART) };
    for (let index = 0; index < upload.parts; index++) {
      const base64 = file.subarray(index * PART, (index + 1) * PART).toString("base64");
      await client.mutate("uploadProjectPart", { workspaceId, key: upload.key, index, base64 });
    }
    await client.mutate("importProject", { workspaceId, upload, name: "Copy" });
  });

  const assets = Array.from({ length: 500 }, (_, index) => ({ externalId: `P-${index}`, assetClass: "Pump" }));
  await client.mutate("upsertAssets", { workspaceId, rows: assets });
  for (let first = 0; first < ORDERS; first += 5000) {
    const rows = Array.from({ length: 5000 }, (_, offset) => first + offset).map((index) => ({
      externalId: String(index),
      asset: `P-${index % 500}`,
      kind: "CORRECTIVE",
      reportedAt: new Date(Date.UTC(2010, 0) + Math.abs(Math.sin(index)) * 4e11).toISOString(),
      repairHours: 1 + (index % 40),
    }));
    await client.mutate("upsertWorkOrders", { workspaceId, rows });
  }
  await step(`Fit ${ORDERS} work orders`, () => client.query(`{ fieldFit(workspaceId: "${workspaceId}") }`));
} finally {
  bystander.kill();
  await server.stop();
  folder.remove();
}
