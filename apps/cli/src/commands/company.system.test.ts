// The built command among the things that a company puts around it.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { createServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { restoreDatabase } from "../../../api/src/database/backup";
import { Client } from "../../../api/src/testing/client";
import { createDatabase, freePort, startRedis } from "../../../api/src/testing/infrastructure";
import { addProject, pumpStudy, solved } from "../../../api/src/testing/projects";
import { embeddedMajor, POSTGRES_USER } from "../embedded/binaries";
import { keptSecret } from "../embedded/data-folder";
import { startPostgres } from "../embedded/postgres";
import { operatorUser, useProcesses } from "../testing/platform";
import { meantime, ROOT } from "../testing/processes";
import { findProgram, makeCertificate, startProgram, testFolder } from "../testing/programs";

const { start } = useProcesses();

const DEBIAN = "/usr/lib/postgresql";
const otherMajors = (existsSync(DEBIAN) ? readdirSync(DEBIAN) : []).filter((major) => major !== embeddedMajor());
const otherInitdb = findProgram("initdb", "another major version of Postgres", [
  DEBIAN,
  ...otherMajors.map((major) => join(DEBIAN, major, "bin")),
]);
const openssl = findProgram("openssl", "TLS");
const nginx = findProgram("nginx", "the proxy");
const redis = findProgram("redis-server", "TLS to Redis");

test.skipIf(!nginx || !openssl)(
  "uploads pass nginx as it comes, and large saves and live updates pass docs/nginx.conf",
  async () => {
    const folder = testFolder();
    const { certFile } = makeCertificate(folder);
    const ports = { bare: await freePort(), secure: await freePort() };
    const env = {
      DATABASE_URL: await createDatabase(),
      PUBLIC_URL: `https://localhost:${ports.secure}`,
      MEANTIME_PROXIES: "1",
    };
    const server = await start(["serve"], env);
    const upstream = server.url.replace("localhost", "127.0.0.1");
    const site = readFileSync(join(ROOT, "docs/nginx.conf"), "utf8")
      .replace("listen 443", `listen 127.0.0.1:${ports.secure}`)
      .replaceAll("/etc/ssl/meantime", folder)
      .replace("http://127.0.0.1:4000", upstream);
    const bare = `server { listen 127.0.0.1:${ports.bare}; location / { proxy_pass ${upstream}; } }`;
    const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
      (name) => `${name}_temp_path ${folder}/${name};`,
    );
    writeFileSync(
      join(folder, "nginx.conf"),
      `daemon off; pid ${folder}/pid; events {} http { access_log off; ${temporary.join(" ")} ${bare}\n${site} }`,
    );
    await startProgram(nginx, ["-e", "stderr", "-c", join(folder, "nginx.conf")], ports.secure);

    const { token, client, workspaceId } = await operatorUser(server.url, [], env);
    const through = (url: string, ...args: string[]) =>
      meantime([...args, "--url", url, "--token", token], { NODE_EXTRA_CA_CERTS: certFile });
    const rows = Array.from({ length: 1200 }, (_, index) => `P-${index},${"Pump ".repeat(200)},Pump`);
    writeFileSync(join(folder, "assets.csv"), ["Asset,Description,Class", ...rows].join("\n"));
    const bareUrl = `http://127.0.0.1:${ports.bare}`;
    expect(await through(bareUrl, "import", join(folder, "assets.csv"), "--kind", "assets")).toMatchObject({
      status: 0,
    });

    const study = join(folder, "study.json");
    const parameters = Array.from({ length: 1200 }, (_, index) => ({
      id: `p${index}`,
      value: 1,
      source: "Vendor ".repeat(150),
    }));
    writeFileSync(study, JSON.stringify({ ...pumpStudy(), parameters: [...pumpStudy().parameters, ...parameters] }));
    expect((await through(bareUrl, "push", study)).stderr).toMatch(/proxy/);
    expect(await through(env.PUBLIC_URL, "push", study)).toMatchObject({ status: 0 });
    expect((await through(env.PUBLIC_URL, "push", study, "--draft", "From a file")).stdout).toMatch(/of the draft/);

    const { id } = await addProject(client, workspaceId);
    const stream = await client.at(bareUrl).subscribe("projectUpdated", { id }, "kind");
    await client.mutate("createDraft", { projectId: id, title: "Draft" });
    await expect.poll(() => stream.events).toContainEqual({ kind: "DRAFT" });
    stream.close();
  },
);

test.skipIf(!redis || !openssl)("rediss:// names the server, as a host that routes by name needs", async () => {
  const { cert, key, certFile } = makeCertificate(testFolder());
  const behind = await startRedis();
  onTestFinished(behind.stop);
  const names = new Set();
  const front = createServer({ cert, key }, (socket) => {
    names.add(socket.servername);
    const onward = connect(behind.port, "127.0.0.1").on("error", () => socket.destroy());
    socket
      .on("error", () => onward.destroy())
      .pipe(onward)
      .pipe(socket);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void front.close());
  await once(front, "listening");
  const env = {
    DATABASE_URL: await createDatabase(),
    REDIS_URL: `rediss://localhost:${front.address().port}`,
    NODE_EXTRA_CA_CERTS: certFile,
  };
  const { client, workspaceId } = await operatorUser((await start(["serve"], env)).url, [], env);
  expect((await solved(client, (await addProject(client, workspaceId)).id)).status).toBe("SUCCEEDED");
  expect([...names]).toEqual(["localhost"]);
});

test.skipIf(!otherInitdb)("a data folder of another Postgres is backed up, converted and served", async () => {
  const data = testFolder();
  const cluster = join(data, "postgres");
  const passwordFile = join(data, "initial.password");
  mkdirSync(cluster, { mode: 0o700 });
  if (POSTGRES_USER) chownSync(cluster, POSTGRES_USER.uid, POSTGRES_USER.gid);
  writeFileSync(passwordFile, keptSecret(data, "postgres.password"));
  const settings = [
    "-U",
    "meantime",
    "-A",
    "scram-sha-256",
    `--pwfile=${passwordFile}`,
    "-E",
    "UTF8",
    "--locale=C",
    "--no-sync",
  ];
  execFileSync(otherInitdb, ["-D", cluster, ...settings], { cwd: data, ...POSTGRES_USER });
  const old = await startPostgres(data, ["fsync=off"], { anyMajor: true });
  const rows = await restoreDatabase(old.url, join(ROOT, "fixtures/0.1.0.backup.gz")).finally(old.stop);

  const refused = await meantime(["serve", "--data", data], { PORT: "0" });
  expect(refused.stderr).toMatch(/those of Postgres \d+, .* meantime convert-data/);
  expect((await meantime(["backup", join(data, "backup.gz"), "--data", data])).stdout).toContain(`Wrote ${rows} rows`);
  expect((await meantime(["convert-data", "--data", data])).stdout).toContain(`Converted ${rows} rows`);
  expect(readdirSync(data).filter((name) => /^postgres-\d+$/.test(name))).toHaveLength(1);
  const { url } = await start(["serve", "--no-worker", "--data", data]);
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  expect((await meantime(["workspaces", "list", "--data", data])).stdout).toMatch(/^Renamed .* owner@/m);
});

test("a restore without the key warns, and so does the server until it has it", async () => {
  const [first, second] = [testFolder(), testFolder()];
  const server = await start(["serve", "--no-worker", "--data", first], { MEANTIME_ALLOWED_NETWORKS: "127.0.0.0/8" });
  const { client, workspaceId } = await operatorUser(server.url, ["--data", first]);
  await client.mutate("createWebhook", { workspaceId, url: `${server.url}/hook`, topics: ["RUNS"] });
  await meantime(["backup", join(first, "backup.gz"), "--data", first]);
  const restored = await meantime(["restore", join(first, "backup.gz"), "--data", second]);
  expect(restored).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/lacks the key to the secrets of 1 webhook/),
  });

  const secrets = async () => {
    const { url, stop } = await start(["serve", "--no-worker", "--data", second]);
    const { parts } = await (await fetch(`${url}/healthz`)).json();
    return [parts.secrets, (await stop()).stderr];
  };
  expect(await secrets()).toEqual([expect.stringMatching(/secret.key/), expect.stringMatching(/secret.key/)]);
  copyFileSync(join(first, "secret.key"), join(second, "secret.key"));
  expect(await secrets()).toEqual(["ok", ""]);
});

test("the operator lists, disables and anonymises an account, and its workspace's log verifies", async () => {
  const env = { DATABASE_URL: await createDatabase() };
  const { url } = await start(["serve", "--no-worker"], env);
  const { token, workspaceId } = await operatorUser(url, [], env);
  const run = (line: string) => meantime(line.split(" "), env);
  expect((await run("accounts disable Engineer@example.com")).status).toBe(0);
  expect((await new Client(url, { authorization: `Bearer ${token}` }).request("{ viewer { id } }")).status).toBe(401);
  expect((await run("accounts list")).stdout).toMatch(
    /engineer@example.com +engineer +disabled, unconfirmed +engineer's workspace \(owner\)/,
  );
  expect((await run("accounts anonymise engineer@example.com")).stderr).toMatch(/--for-good/);
  expect((await run("accounts anonymise engineer@example.com --for-good")).status).toBe(0);
  expect(await run("accounts enable engineer@example.com")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Nobody has/),
  });
  const log = join(testFolder(), "audit-log.jsonl");
  writeFileSync(log, (await run(`workspaces audit-log ${workspaceId}`)).stdout);
  expect(readFileSync(log, "utf8")).toContain("user.anonymised");
  expect((await meantime(["verify", log])).status).toBe(0);
});
