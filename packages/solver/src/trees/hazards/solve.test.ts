import { checkStudy } from "@meantime/model";
import { expect, test } from "vitest";
import { solveModel, tripModel } from "../../safety/testing";
import { solveSync } from "../../solve";

test("hazards are rated with and without their barriers, and ranked", () => {
  const eventTrees = [
    {
      id: "t",
      frequency: 1e-3,
      barriers: [{ id: "b", probability: 0.5 }],
      outcomes: [
        { id: "harm", failed: ["b"] },
        { id: "none", working: ["b"] },
      ],
    },
  ];
  const { hazards, safetyFunctions } = solveModel({
    ...tripModel([{ rates: { dangerousUndetected: 5e-8 } }], { demand: "high" }),
    eventTrees,
    hazards: [
      {
        id: "guarded",
        severity: "catastrophic",
        frequency: 1e-5,
        barriers: [{ id: "b", probability: 1e-3 }],
        tolerableRate: 1e-8,
      },
      { id: "judged", severity: "marginal", likelihood: "probable" },
      { id: "followed", severity: "critical", eventTree: "t", outcomes: ["harm"] },
      { id: "function", severity: "critical", safetyFunctions: ["trip"], tolerableRate: 2e-9 },
    ],
  });
  expect(hazards.map(({ rank, risk }) => [rank, risk])).toEqual([
    [3, "tolerable"],
    [2, "undesirable"],
    [1, "intolerable"],
    [4, "tolerable"],
  ]);
  expect(hazards[0]).toMatchObject({
    withoutBarriers: { likelihood: "occasional", risk: "intolerable" },
    meetsTolerableRate: true,
    requiredSil: 3,
    requiredRiskReduction: expect.closeTo(1),
  });
  expect(hazards[3]).toMatchObject({ rate: safetyFunctions[0].pfh, meetsTolerableRate: false, requiredSil: 4 });
});

test("the matrix can be replaced, and must be whole", () => {
  const riskMatrix = {
    severities: [{ id: "bad", rank: 1 }],
    risks: [{ id: "low", rank: 1, acceptable: true }],
    likelihoods: [{ id: "any", from: 0, risks: { bad: "low" } }],
  };
  const hazards = [{ id: "h", severity: "bad", frequency: 1 }];
  expect(solveModel({ riskMatrix, hazards }).hazards[0]).toMatchObject({ risk: "low", acceptable: true });
  const messages = (model) => checkStudy({ format: 1, model }).map(({ message }) => message);
  expect(messages({ hazards })).toEqual(['There is no severity "bad".']);
  expect(messages({ riskMatrix: { ...riskMatrix, likelihoods: [{ id: "any", from: 0, risks: {} }] } })).toEqual([
    'The cell for "bad" is empty.',
  ]);
});

test("a study with hazards and no trees tells its progress as a share", () => {
  const shares = [];
  const hazards = [{ id: "h", severity: "critical", frequency: 1e-5, barriers: [{ id: "b", probability: 0.1 }] }];
  solveSync({ format: 1, model: { hazards } }, {}, { onProgress: ({ fraction }) => shares.push(fraction) });
  expect(shares.length).toBeGreaterThan(1);
  expect(shares.filter((share) => !(share >= 0 && share <= 1))).toEqual([]);
});
