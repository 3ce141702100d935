import { runServerThread } from "@meantime/api";

await runServerThread();
