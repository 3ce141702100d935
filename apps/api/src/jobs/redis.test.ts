import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { findProgram, startProgram, testFolder } from "../../../cli/src/testing/programs";
import { healthOf } from "../core/health";
import { freePort } from "../testing/infrastructure";
import { addProject, solved } from "../testing/projects";
import { addTeam, startTestServer } from "../testing/server";

const redis = findProgram("redis-server", "Redis Cluster");

test.skipIf(!redis)("runs start on a Redis Cluster, through a node that does not hold the jobs", async () => {
  const cwd = testFolder();
  const ask = (port: number, ...words: unknown[]) =>
    String(execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", String(port), ...words.map(String)]));
  const startNode = async () => {
    const node = { port: await freePort(), bus: await freePort() };
    const settings = {
      port: node.port,
      bind: "127.0.0.1",
      save: "",
      "cluster-enabled": "yes",
      "cluster-port": node.bus,
      "cluster-config-file": `${node.port}.conf`,
    };
    await startProgram(
      redis,
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
      node.port,
      { cwd },
    );
    return node;
  };
  const [named, holder] = [await startNode(), await startNode()];
  ask(named.port, "cluster", "addslots", 0);
  ask(holder.port, "cluster", "addslotsrange", 1, 16383);
  ask(named.port, "cluster", "meet", "127.0.0.1", holder.port, holder.bus);
  for (const { port } of [named, holder])
    await expect.poll(() => ask(port, "cluster", "info")).toContain("cluster_state:ok");

  const server = await startTestServer({ REDIS_URL: `redis://127.0.0.1:${named.port}` });
  onTestFinished(server.stop);
  const { owner, workspaceId } = await addTeam(server);
  expect((await solved(owner, (await addProject(owner, workspaceId)).id)).status).toBe("SUCCEEDED");
  expect((await healthOf(server.services)).parts.queue).toBe("ok");
});
