import type { Progress } from "@meantime/solver";
import { printable } from "./print/table";

const WIDTH = 24;
const QUIET_START_MS = 300;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;

/** Progress on standard error: a bar in a terminal, and an occasional line in a log. A quick job shows none. */
export class ProgressBar {
  private readonly start = performance.now();
  private next = this.start + QUIET_START_MS;
  private drawn = false;

  constructor(private readonly given?: Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">) {}

  /** A quick job never pays for opening standard error. */
  private get stream(): NonNullable<ProgressBar["given"]> {
    return this.given ?? process.stderr;
  }

  readonly update = ({ fraction, message }: Progress): void => {
    const now = performance.now();
    if (now < this.next) return;
    const { stream } = this;
    if (!stream.isTTY && now < this.start + LOG_INTERVAL_MS) return;
    this.next = now + (stream.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
    const filled = Math.round(fraction * WIDTH);
    const line = `[${"#".repeat(filled).padEnd(WIDTH, "-")}] ${String(Math.floor(100 * fraction)).padStart(3)}% ${printable(message)}`;
    stream.write(stream.isTTY ? `\r${line.slice(0, (stream.columns || 80) - 1)}\x1b[K` : `${line}\n`);
    this.drawn = true;
  };

  clear(): void {
    if (this.drawn && this.stream.isTTY) this.stream.write("\r\x1b[K");
  }
}
