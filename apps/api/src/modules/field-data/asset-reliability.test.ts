import { expect, test } from "vitest";
import { addProject, propose, solved } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";

const server = useServer();

const QUERY = `query ($workspaceId: ID!, $externalId: String!) {
  assetReliability(workspaceId: $workspaceId, externalId: $externalId) {
    asset { name }
    projects {
      project { name } run { number } systemAvailability
      items { itemId availability availabilityError failures }
      safetyFunctions { functionId sil meetsTarget }
      openFindings { id path }
      decisions { optionId }
    }
  }
}`;

const repaired = (id: string, more = {}) => ({
  id,
  life: { type: "exponential", mean: 1000 },
  repair: { type: "exponential", mean: 50 },
  ...more,
});

const PLANT = {
  format: 1,
  name: "Plant",
  parameters: [{ id: "life", value: 1000 }],
  model: {
    horizon: "1 y",
    ageWhileDown: true,
    items: [repaired("pump", { externalId: "N/P1", life: { type: "exponential", mean: "$life" } }), repaired("fan")],
  },
  optionSet: {
    options: [
      { id: "as-is" },
      { id: "seals", set: { "/parameters/life/value": 2000 } },
      { id: "belts", scale: { "/model/items/fan/life": 2 } },
    ],
  },
};

const trip = (id: string, item: string) => ({
  id,
  demand: "low",
  target: 3,
  subsystems: [{ id: "final", voting: "1oo1", item, type: "A", repairTime: 8, proofTestInterval: "1 y" }],
});
const SAFETY = {
  format: 1,
  name: "Trips",
  model: {
    items: [
      { id: "pump", externalId: "N/P1" },
      { id: "contactor", parent: "pump", rate: "500 FIT" },
      { id: "valve", rate: "500 FIT" },
    ],
    safetyFunctions: [trip("stop", "contactor"), trip("close", "valve")],
  },
};

test("one query gives an asset's items, availability, SIL, open findings and decisions in every project", async () => {
  const { editor, approver, viewer, workspaceId } = await addTeam(server);
  const ask = async (externalId: string) => (await viewer.query(QUERY, { workspaceId, externalId })).assetReliability;
  await editor.mutate("upsertAssets", { workspaceId, rows: [{ externalId: "N/P1", name: "Feed pump" }] });
  const plant = await addProject(editor, workspaceId, PLANT);
  const safety = await addProject(editor, workspaceId, SAFETY);
  expect((await ask("N/P1")).projects).toMatchObject([
    { run: null, items: [{ itemId: "pump", availability: null }] },
    { run: null },
  ]);

  const run = await solved(editor, plant.id);
  for (const option of ["seals", "belts"]) await propose(editor, run.id, option);
  const audited = await solved(editor, safety.id);
  const { asset, projects } = await ask("N/P1");
  expect(asset.name).toBe("Feed pump");
  expect(projects).toMatchObject([
    { project: { name: "Plant" }, decisions: [{ optionId: "seals" }], safetyFunctions: [] },
    { safetyFunctions: [{ functionId: "stop", meetsTarget: false }], decisions: [] },
  ]);
  const rate = 1 / 1000 + 1 / 50;
  const exact = 1 - (1 / 1000 / rate) * (1 - (1 - Math.exp(-rate * 8760)) / (rate * 8760));
  const [{ availability, availabilityError }] = projects[0].items;
  expect(Math.abs(availability - exact)).toBeLessThan(availabilityError);
  expect(availabilityError).toBeLessThan(3e-4);

  const { openFindings } = projects[1];
  expect(openFindings.length).toBeGreaterThan(0);
  await approver.mutate("waiveFinding", { runId: audited.id, findingId: openFindings[0].id, reason: "Accepted." });
  expect((await ask("N/P1")).projects[1].openFindings).toEqual(openFindings.slice(1));
  expect(await ask("N/P")).toEqual({ asset: null, projects: [] });
});
