import { expect, test } from "vitest";
import { apart, solveModel } from "../../safety/testing";

const solveChain = (chain, horizon) =>
  solveModel({ horizon, markovChains: [{ id: "chain", ...chain }] }).markovChains[0];
const links = (...rows) => rows.map(([from, to, rate]) => ({ from, to, rate }));
const near = (got, wanted, within = 1e-11) => expect(apart(got, wanted)).toBeLessThan(within);

test.each([
  [1e-3, 0.1],
  [1e-12, 1e3],
])("1oo2 with one repairer, failing at %d and repaired at %d, has its closed forms", (l, m) => {
  const states = [{ id: "2", initial: 1 }, { id: "1" }, { id: "0", down: true }];
  const result = solveChain(
    { states, transitions: links(["2", "1", 2 * l], ["1", "0", l], ["1", "2", m], ["0", "1", m]) },
    1e6,
  );
  const steady = (2 * l * l) / (m * m + 2 * l * m + 2 * l * l);
  near(result.meanTimeToFailure, (3 * l + m) / (2 * l * l));
  near(result.steadyUnavailability, steady);
  near(result.unavailability, steady);
  near(result.meanFrequency, steady * m, 1e-4);
});

test("a chain with two ends splits between safe and dangerous", () => {
  const states = [
    { id: "ok", initial: 1 },
    { id: "red", effect: "safe" },
    { id: "green", down: true, effect: "dangerous" },
  ];
  const result = solveChain({ states, transitions: links(["ok", "red", 9e-4], ["ok", "green", 1e-4]) }, 1000);
  near(result.safe.steadyProbability, 0.9);
  near(result.dangerous.probability, -0.1 * Math.expm1(-1));
  near(result.unreliability, result.dangerous.probability);
  expect(result.states[0].steadyProbability).toBe(0);
  expect(result.meanTimeToFailure).toBe("Infinity");
});

test("a proof-tested unit has the periodic PFDavg that an independent computation gives", () => {
  const states = [{ id: "ok", initial: 1 }, ...["dd", "du", "repair"].map((id) => ({ id, down: true }))];
  const transitions = links(["ok", "dd", 3e-6], ["ok", "du", 2e-6], ["dd", "ok", 1 / 8], ["repair", "ok", 1 / 8]);
  const result = solveChain(
    { states, transitions, phases: [{ id: "year", duration: 8760, moves: [{ from: "du", to: "repair" }] }] },
    undefined,
  );
  near(result.steadyUnavailability, 8.748232e-3, 1e-6);
  near(result.meanTimeToFailure, 1 / 5e-6);
  expect(result.meanUnavailability).toBeNull();
});

test("a transition holds only in its phases", () => {
  const states = [
    { id: "ok", initial: 1 },
    { id: "lost", down: true },
  ];
  const phases = [
    { id: "rest", duration: 10, repeat: 3 },
    { id: "run", duration: 5 },
  ];
  const result = solveChain(
    { states, phases, transitions: [{ from: "ok", to: "lost", rate: 0.01, times: 2, phases: ["run"] }] },
    102,
  );
  near(result.unavailability, -Math.expm1(-0.02 * 12));
  near(result.meanTimeToFailure, 50 + 30 / -Math.expm1(-0.1));
});

test("a stiff chain of 100,000 states solves", { timeout: 240_000 }, () => {
  // A slow walk along 50,000 steps, beside a unit that is repaired within seconds.
  const [steps, walk, failure, repair, horizon] = [50_000, 1e-3, 0.01, 1e3, 1e4];
  const states = Array.from({ length: 2 * steps }, (_, index) => ({
    id: `s${index}`,
    initial: Number(index === 0),
    down: index % 2 === 1,
  }));
  const transitions = states.flatMap(({ id }, index) =>
    links(
      [id, `s${index ^ 1}`, index % 2 ? repair : failure],
      ...(index + 2 < states.length ? [[id, `s${index + 2}`, walk]] : []),
    ),
  );
  const result = solveChain({ states, transitions }, horizon);
  const share = failure / (failure + repair);
  expect(result.method).toBe("implicit");
  near(result.unavailability, share, 1e-8);
  near(result.steadyUnavailability, share);
  near(result.meanTimeToFailure, 1 / failure);
  near(result.states[20].probability, ((1 - share) * Math.exp(-10) * 1e10) / 3628800, 1e-8);
  expect(result.states.every(({ probability, meanProbability }) => probability >= 0 && meanProbability >= 0)).toBe(
    true,
  );
});
