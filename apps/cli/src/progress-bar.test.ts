import { afterEach, expect, test, vi } from "vitest";
import { ProgressBar } from "./progress-bar";

afterEach(() => vi.useRealTimers());

test("a terminal gets a bar once the job has proved slow, and is left clean", () => {
  vi.useFakeTimers();
  const written = [];
  const bar = new ProgressBar({ isTTY: true, columns: 80, write: (text) => written.push(text) });
  bar.update({ fraction: 0.1, message: "Solving" });
  vi.advanceTimersByTime(400);
  bar.update({ fraction: 0.5, message: "Simulating" });
  bar.clear();
  expect(written).toEqual(["\r[############------------]  50% Simulating, about 1 s left\x1b[K", "\r\x1b[K"]);
});
