/** The API and Next's development server, each reloading on change, behind one port so that cookies work. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { root, turbo } from "./set-up.mjs";

turbo("build", "--filter=@meantime/api");
const { bundleOptions, runThreadOptions } = await import("./bundle.mjs");
const { context } = await import("esbuild");
const { tsImport } = await import("tsx/esm/api");
const { freePort } = await tsImport("../apps/cli/src/embedded/free-port.ts", import.meta.url);

const port = Number(process.env.PORT || 4000);
const [apiPort, webPort] = [await freePort(), await freePort()];
const portFor = ({ url }) =>
  /^\/(graphi?ql|download|upload|auth|healthz|livez|metrics)\b/.test(url) ? apiPort : webPort;

async function stop(child) {
  if (child?.exitCode === null && child.signalCode === null && child.kill()) await once(child, "exit");
}

let api;
let restarts = Promise.resolve();
const restart = {
  name: "restart",
  setup: (build) =>
    build.onEnd(({ errors }) => {
      if (errors.length > 0) return;
      restarts = restarts.then(async () => {
        await stop(api);
        const env = { PUBLIC_URL: `http://localhost:${port}`, ...process.env };
        api = spawn(process.execPath, ["apps/cli/dist/dev/main.js", "serve", "--port", apiPort], {
          cwd: root,
          env,
          stdio: "inherit",
        });
      });
    }),
};
const watchers = await Promise.all(
  [
    {
      entryPoints: ["apps/cli/src/main.ts", "apps/cli/src/server-thread.ts"],
      outdir: "apps/cli/dist/dev",
      plugins: [restart],
    },
    runThreadOptions,
  ].map((options) => context({ ...bundleOptions, absWorkingDir: root, ...options })),
);
await Promise.all(watchers.map((watcher) => watcher.watch()));
const web = spawn("npm", ["run", "dev", "--", "--port", webPort, "--hostname", "127.0.0.1"], {
  cwd: join(root, "apps/web"),
  stdio: "inherit",
  detached: true,
});

createServer((request, response) => {
  const { url: path, method, headers } = request;
  const onward = forward({ host: "127.0.0.1", port: portFor(request), path, method, headers }, (reply) => {
    response.writeHead(reply.statusCode, reply.headers).flushHeaders();
    reply.on("error", () => response.destroy()).pipe(response);
  });
  onward.on("error", () =>
    response.headersSent ? response.destroy() : response.writeHead(503, { Refresh: "1" }).end("Starting…\n"),
  );
  response.on("close", () => onward.destroy());
  request.pipe(onward);
})
  .on("upgrade", (request, socket, head) => {
    const onward = connect(webPort, "127.0.0.1");
    const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    onward.write(`GET ${request.url} HTTP/1.1\r\n${headers.join("")}\r\n${head}`);
    socket
      .on("error", () => onward.destroy())
      .pipe(onward.on("error", () => socket.destroy()))
      .pipe(socket);
  })
  .listen(port, "127.0.0.1");

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, async () => {
    if (web.exitCode === null && web.signalCode === null) process.kill(-web.pid);
    await restarts;
    await stop(api);
    process.exit(0);
  });
}
