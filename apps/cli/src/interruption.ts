import { setImmediate as nextTurn } from "node:timers/promises";

const LISTEN_MS = 50;
/** As a shell reports a process that SIGINT ended. */
const INTERRUPTED = 130;

/**
 * Turns the first Ctrl-C during a simulation into "stop and keep"; a second ends the process. Until there is something
 * to keep, Ctrl-C is left alone, so it cancels an exact method or a tree at once.
 */
export class Interruption {
  private isListening = false;
  private wasPressed = false;
  private nextListen = 0;

  private readonly press = (): void => {
    this.wasPressed = true;
    // A script must not take a run that was cut short for the one that it asked for.
    if (!process.stderr.isTTY) process.exitCode = INTERRUPTED;
  };

  readonly shouldStop = async (): Promise<boolean> => {
    if (!this.isListening) process.once("SIGINT", this.press);
    this.isListening = true;
    if (performance.now() >= this.nextListen) {
      // Signals are heard only between turns of the event loop.
      await nextTurn();
      this.nextListen = performance.now() + LISTEN_MS;
    }
    return this.wasPressed;
  };

  end(): void {
    process.off("SIGINT", this.press);
  }
}
