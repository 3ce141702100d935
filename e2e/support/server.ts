import { meantime, scratchFolder, started } from "../../apps/cli/src/testing/processes";

export interface Server {
  url: string;
  /** Its data folder. */
  data: string;
  stop(): Promise<void>;
}

/** The built server, on an empty data folder. */
export async function startServer(env: Record<string, string> = {}): Promise<Server> {
  const folder = scratchFolder();
  const server = await started(["serve", "--data", folder.path], { PORT: "0", LOG_LEVEL: "error", ...env });
  server.child.stderr.pipe(process.stderr);
  const stop = async () => {
    await server.stop();
    folder.remove();
  };
  return { url: server.url, data: folder.path, stop };
}

export { meantime };
