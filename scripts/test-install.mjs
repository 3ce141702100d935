/** Installs Meantime outside the checkout, from a tarball and from git, and uses it. Name one of the two to try only that. */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, root, run } from "./set-up.mjs";

const scratch = mkdtempSync(join(tmpdir(), "meantime-install-"));
chmodSync(scratch, 0o755);
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));

// Root's other tests run as root, so this one shows that an ordinary user needs nothing more.
const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
const node = user.uid ? join(scratch, "node") : process.execPath;
if (user.uid) copyFileSync(process.execPath, node);

const SOURCES = {
  tarball: () => {
    run("npm", ["pack", "--silent", "--pack-destination", scratch]);
    return join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith(".tgz")),
    );
  },
  git: () => `git+${pathToFileURL(root).href.replace(/\/$/, "")}`,
};

const LIBRARY_USE = `import { readStudy, solveSync } from "meantime";
const study = readStudy("{format: 1, model: {horizon: 10 h, items: [{id: a, life: 4 h, repair: 1 h}]}}").document;
const hours = solveSync(study).options[0].work?.positiveHours.value;
`;

function useAsLibrary(project) {
  writeFileSync(join(project, "use.mjs"), `${LIBRARY_USE}console.log(hours);`);
  assert.ok(Math.abs(execFileSync(node, ["use.mjs"], { cwd: project, encoding: "utf8" }) - 8) < 1e-9);
  const typed =
    "type IsAny<T> = 0 extends 1 & T ? true : false;\nexport const typed: [IsAny<typeof hours>, number | undefined] = [false, hours];";
  writeFileSync(join(project, "use.mts"), LIBRARY_USE + typed);
  run("tsc", ["--noEmit", "--strict", "--module", "nodenext", "use.mts"], { cwd: project });
}

async function useAsCommand(project) {
  const home = join(project, "home");
  mkdirSync(home);
  if (user.uid) chownSync(home, user.uid, user.gid);
  const options = {
    cwd: home,
    env: { HOME: home, PATH: "/usr/bin:/bin" },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...user,
  };
  const bin = join(project, "node_modules", ".bin", "meantime");
  const meantime = (...args) => execFileSync(node, [bin, ...args], options).trim();
  const study = [
    join(project, "node_modules/meantime/examples/four-options.yaml"),
    "--json",
    "--method",
    "simulation",
    "--histories",
    "2000",
  ];
  const { comparison } = JSON.parse(meantime("solve", ...study));
  assert.equal(comparison.best, "faster-repair");

  const server = spawn(node, [bin, "serve", "--port", "0"], { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  try {
    const [said] = await Promise.race([once(server.stdout, "data"), ended]);
    const url = /http:\S+/.exec(said)?.[0] ?? assert.fail("The server did not start.");
    for (const path of ["/healthz", "/", "/graphiql/main.js"])
      assert.equal((await fetch(url + path)).status, 200, path);
    const token = meantime("token", "--email", "owner@example.com");
    assert.deepEqual(
      JSON.parse(meantime("push", ...study, "--run", "--url", url, "--token", token)).comparison,
      comparison,
    );

    const ask = async (query) => {
      const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
      return (
        await (await fetch(`${url}/graphql`, { method: "POST", headers, body: JSON.stringify({ query }) })).json()
      ).data;
    };
    const { latestRun } = (await ask("{ viewer { workspaces { projects { nodes { latestRun { id } } } } } }")).viewer
      .workspaces[0].projects.nodes[0];
    const input = `{runId: "${latestRun.id}", optionId: "faster-repair", title: "Adopt", rationale: "Best."}`;
    const { decision } = (await ask(`mutation { proposeDecision(input: ${input}) { decision { reportUrl } } }`))
      .proposeDecision;
    assert.match(
      await (await fetch(url + decision.reportUrl, { headers: { authorization: `Bearer ${token}` } })).text(),
      /^%PDF/,
    );
  } finally {
    server.kill("SIGINT");
    await ended;
  }
  assert.equal(server.exitCode, 0);
}

install();
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  assert.ok(Object.hasOwn(SOURCES, name), `Choose from: ${Object.keys(SOURCES).join(", ")}.`);
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  run(
    "npm",
    [
      "install",
      "--no-audit",
      "--no-fund",
      "--prefer-offline",
      "--loglevel=error",
      "--prefix",
      project,
      SOURCES[name](),
    ],
    { cwd: project },
  );
  useAsLibrary(project);
  await useAsCommand(project);
  console.log(`Installed from ${name}: solve, serve, push, a report and the typed library work.`);
}
