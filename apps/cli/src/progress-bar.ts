import {
  describeTimeLeft,
  type Estimate,
  formatEstimate,
  formatNumber,
  type Interim,
  type OnProgress,
  type Progress,
  paced,
} from "@meantime/solver";
import { printable, table } from "./print/table";

const WIDTH = 24;
const QUIET_START_MS = 300;
const TERMINAL_INTERVAL_MS = 100;
const FIRST_LOG_MS = 2000;
const LOG_INTERVAL_MS = 5000;
const MOST_OPTIONS = 12;

const shown = (estimate: Estimate | null): string => (estimate ? formatEstimate(estimate) : "-");

function interimLines({ options, best, goal, unit }: Interim): string[] {
  const figure = goal === "production" ? "Lost production" : `Expected ${goal}`;
  const rows = options
    .slice(0, MOST_OPTIONS)
    .map(({ id, name, feasible, ...option }, place) => [
      name + (feasible ? (id === best && options.length > 1 ? " (leads)" : "") : " (infeasible)"),
      shown(option.figure),
      place === 0 ? "" : shown(option.gain),
      option.histories > 0 ? formatNumber(option.histories) : "exact",
    ]);
  return table(["So far", unit ? `${figure} (${unit})` : figure, options.length > 1 ? "Gain" : "", "Histories"], rows);
}

/**
 * Progress on standard error, with a simulation's estimates so far: redrawn in a terminal, and now and then in a log.
 * A quick job shows none.
 */
export class ProgressBar {
  private readonly start = performance.now();
  private next = this.start + QUIET_START_MS;
  private drawnLines = 0;
  private readonly paced = paced(
    () => performance.now(),
    TERMINAL_INTERVAL_MS,
    (progress) => this.draw(progress),
  );
  /** Shown under the estimates, in a terminal. */
  hint = "";

  constructor(private readonly given?: Pick<NodeJS.WriteStream, "isTTY" | "columns" | "rows" | "write">) {}

  /** A quick job never pays for opening standard error. */
  private get stream(): NonNullable<ProgressBar["given"]> {
    return this.given ?? process.stderr;
  }

  readonly update: OnProgress = (progress, simulating) => {
    const now = performance.now();
    const isEarly = now < this.next || (!this.stream.isTTY && now < this.start + FIRST_LOG_MS);
    // The pace is measured all along, but estimates are computed only when they will be shown.
    this.paced(progress, simulating && isEarly ? { ...simulating, interim: () => undefined } : simulating);
  };

  private draw({ fraction, message, interim, secondsLeft }: Progress): void {
    const now = performance.now();
    if (now < this.next) return;
    const { stream } = this;
    if (!stream.isTTY && now < this.start + FIRST_LOG_MS) return;
    const filled = Math.round(fraction * WIDTH);
    const left = secondsLeft === undefined ? "" : `, ${describeTimeLeft(secondsLeft)}`;
    const bar = `[${"#".repeat(filled).padEnd(WIDTH, "-")}] ${String(Math.floor(100 * fraction)).padStart(3)}% ${printable(message)}${left}`;
    const lines = [bar, ...(interim ? interimLines(interim) : [])];
    if (!stream.isTTY) {
      this.next = now + LOG_INTERVAL_MS;
      stream.write(`${lines.join("\n")}\n`);
      return;
    }
    // A line that wrapped or scrolled away could not be drawn over.
    const fitted = [...lines, ...(interim && this.hint ? [this.hint] : [])]
      .slice(0, (stream.rows || 24) - 1)
      .map((line) => line.slice(0, (stream.columns || 80) - 1));
    stream.write(`${this.rewind()}${fitted.join("\n")}\x1b[K`);
    this.drawnLines = fitted.length;
  }

  private rewind(): string {
    return this.drawnLines > 1 ? `\r\x1b[${this.drawnLines - 1}A\x1b[J` : "\r";
  }

  clear(): void {
    if (this.drawnLines > 0) this.stream.write(`${this.rewind()}\x1b[K`);
    this.drawnLines = 0;
  }
}
