import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withConnection } from "../../../api/src/database/migrate";
import { Client } from "../../../api/src/testing/client";
import { createDatabase, queues, startRedis } from "../../../api/src/testing/infrastructure";
import { addProject, propose, review, solved } from "../../../api/src/testing/projects";
import { embeddedUrl, operatorUser, useProcesses } from "../testing/platform";
import { meantime, ROOT } from "../testing/processes";

const { start, folder, keep } = useProcesses();

test.each(queues())("push --run prints what solve does, with jobs through %s", async (queue) => {
  const env = {
    DATABASE_URL: await createDatabase(),
    ...(queue === "Bull" ? { REDIS_URL: keep(await startRedis()).url } : {}),
  };
  const server = await start(["serve"], env);
  expect(server.output.stdout).toContain(queue === "Bull" ? "through Redis" : "through Postgres");
  const { token, client, workspaceId } = await operatorUser(server.url, [], env);
  const push = (args: string[]) => meantime(["push", ...args, "--url", server.url, "--token", token]);
  const both = (args: string[]) => Promise.all([push([...args, "--run"]), meantime(["solve", ...args])]);

  const file = join(ROOT, "examples/four-options.yaml");
  const simulated = await both([file, "--json", "--method", "simulation", "--histories", "20000", "--seed", "7"]);
  const [remote, local] = simulated.map(({ stdout }) => JSON.stringify({ ...JSON.parse(stdout), timing: null }));
  expect(remote).toBe(local);
  const [pushed, direct] = (await both([file])).map(({ stdout }) => stdout.replace(/.*\d m?s\b.*/g, ""));
  expect([pushed, pushed.includes("Faster repair")]).toEqual([direct, true]);
  const { projects } = await client.get(
    "workspace",
    workspaceId,
    "projects { nodes { head { number } runs { totalCount } } }",
  );
  expect(projects.nodes).toEqual([{ head: { number: 1 }, runs: { totalCount: 2 } }]);
  if (queue === "Bull") return;

  const copy = join(folder(), "study.yaml");
  writeFileSync(copy, readFileSync(file, "utf8").replace("value: 168 h", "value: 100 h"));
  expect((await push([copy])).stdout).toMatch(/saved as revision 2/);
  writeFileSync(copy, readFileSync(file, "utf8").replace("horizon:", "horizn:"));
  expect(await push([copy])).toMatchObject({ status: 2, stderr: expect.stringMatching(/line \d+.*horizn/) });
  expect(await meantime(["push", file, "--url", server.url, "--token", "wrong"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/does not accept the token/),
  });
});

test("of two servers started at once on one folder, one runs; Ctrl-C stops its database too", async () => {
  const data = folder();
  const tries = await Promise.allSettled([1, 2].map(() => start(["serve", "--data", data])));
  expect(tries.find(({ reason }) => reason).reason.message).toMatch(/Another Meantime is using/);
  const server = tries.find(({ value }) => value).value;
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
  expect((await server.stop("SIGINT")).status).toBe(0);
  expect(existsSync(join(data, "postgres", "postmaster.pid"))).toBe(false);
  await expect(withConnection(embeddedUrl(data), async () => {})).rejects.toThrow(/Cannot reach/);
});

test("two servers started at once on one empty database both run; a third on a used port says so", async () => {
  const env = { DATABASE_URL: await createDatabase() };
  const [one, two] = await Promise.all([start(["serve"], env), start(["serve"], env)]);
  const { client, workspaceId } = await operatorUser(one.url, [], env);
  await solved(client.at(two.url), (await addProject(client, workspaceId)).id);
  expect(await meantime(["serve", "--port", new URL(one.url).port], env)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/in use/),
  });
  expect(await meantime(["serve"], { REDIS_URL: "localhost" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/REDIS_URL must be/),
  });
});

test("a backup moves everything from the embedded database to an external one, where its proofs still hold", async () => {
  const [data, files] = [folder(), folder()];
  const server = await start(["serve", "--data", data]);
  const { client, workspaceId } = await operatorUser(server.url, ["--data", data]);
  const { url } = await client.mutate("invite", { input: { workspaceId, role: "APPROVER" } }, "url");
  const approver = new Client(server.url);
  const account = { name: "Approver \u2028 \\ \"'", email: "approver@example.com", password: "a long password" };
  await approver.mutate("acceptInvitation", { token: new URL(url).searchParams.get("token"), account });
  const run = await solved(client, (await addProject(client, workspaceId)).id, {
    method: "simulation",
    histories: 300,
  });
  const decision = await propose(client, run.id);
  await review(approver, decision);
  const { signingKey, auditExportUrl } = await client.get("workspace", workspaceId, "signingKey auditExportUrl");

  const backup = join(files, "backup");
  expect((await meantime(["backup", backup, "--data", data])).status).toBe(0);
  const env = { DATABASE_URL: await createDatabase() };
  writeFileSync(join(files, "cut"), readFileSync(backup).subarray(0, -200));
  expect(await meantime(["restore", join(files, "cut")], env)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/damaged/),
  });
  expect(await meantime(["restore", backup], env)).toMatchObject({ status: 0, stderr: "" });
  expect((await meantime(["restore", backup], env)).stderr).toMatch(/not empty/);
  const contents = (database: string) =>
    withConnection(database, async (connection) => {
      const { rows } = await connection.query(
        "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^_' ORDER BY 1",
      );
      const all = rows
        .map(({ tablename }) => `SELECT '${tablename}' || t::text AS line FROM "${tablename}" t`)
        .join(" UNION ALL ");
      return (
        await connection.query(
          `${all} UNION ALL SELECT conname::text FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace ORDER BY 1`,
        )
      ).rows;
    });
  expect(await contents(env.DATABASE_URL)).toEqual(await contents(embeddedUrl(data)));

  const moved = client.at((await start(["serve"], env)).url);
  const verify = (text: string, ...flags: string[]) => {
    writeFileSync(join(files, "proof"), text);
    return meantime(["verify", join(files, "proof"), ...flags]);
  };
  const bundle = await (await moved.fetch(`/download/decisions/${decision.id}/bundle.json`)).text();
  const resaved = `\uFEFF${bundle.replaceAll("\n", "\r\n")}`;
  expect(await verify(resaved, "--key", signingKey)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/ok +Recomputation/),
  });
  expect(await verify(bundle.replace("168 h", "160 h"))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/FAILED +Inputs/),
  });
  expect((await verify(bundle.slice(0, 500))).status).toBe(2);
  const log = await (await moved.fetch(auditExportUrl)).text();
  expect((await verify(log)).status).toBe(0);
  expect(await verify(log.replace("Started run", "Stopped run"))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/was altered/),
  });
});
