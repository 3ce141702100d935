import { EDITORS, MEMBERS, type Samples, type World } from "../../../testing/access";
import { imported, uploaded } from "./helpers";

const table = () => `Work order,Asset,Work type,Date\nW ${crypto.randomUUID()},P1,CM,2020-01-01\n`;
const upload = async ({ author, workspaceId }: World) => ({ id: await uploaded(author, workspaceId, table()) });
const mapping = ({ workspaceId }: World) => ({
  workspaceId,
  name: `Export ${crypto.randomUUID()}`,
  kind: "assets",
  settings: {},
});
const fresh = () => `new ${crypto.randomUUID()}`;

export const samples: Samples = {
  tableImport: { who: MEMBERS, args: upload },
  fieldFit: { who: MEMBERS, args: ({ workspaceId }) => ({ workspaceId }) },
  assetReliability: { who: MEMBERS, args: ({ workspaceId }) => ({ workspaceId, externalId: "P1" }) },
  measuredWork: { who: MEMBERS, args: ({ run }) => ({ runId: run.id }) },
  createImport: {
    who: EDITORS,
    unaudited: true,
    args: ({ workspaceId }) => ({ input: { workspaceId, fileName: "a.csv", kind: "ASSETS" } }),
  },
  uploadImportPart: {
    who: EDITORS,
    unaudited: true,
    args: async (world) => ({ ...(await upload(world)), index: 0, base64: "QQ==" }),
  },
  startImport: {
    who: EDITORS,
    // An import that is refused adds no audit entry later, while another case is counting them.
    args: async ({ author, workspaceId }) => ({ id: await uploaded(author, workspaceId, "no table at all"), parts: 2 }),
  },
  withdrawImport: {
    who: EDITORS,
    args: async ({ author, workspaceId }) => ({ id: (await imported(author, workspaceId, table())).id }),
  },
  saveImportMapping: { who: EDITORS, args: mapping },
  deleteImportMapping: {
    who: EDITORS,
    args: async (world) =>
      (await world.author.mutate("saveImportMapping", mapping(world), "importMapping { id }")).importMapping,
  },
  upsertAssets: { who: EDITORS, args: ({ workspaceId }) => ({ workspaceId, rows: [{ externalId: fresh() }] }) },
  upsertWorkOrders: {
    who: EDITORS,
    args: ({ workspaceId }) => ({
      workspaceId,
      rows: [{ externalId: fresh(), asset: "P1", kind: "OTHER", reportedAt: "2020-01-01T00:00:00Z" }],
    }),
  },
  draftFit: {
    who: EDITORS,
    args: async (world) => {
      const project = await world.newProject();
      const { draft } = await world.author.mutate(
        "createDraft",
        { projectId: project.id, title: "Fit" },
        "draft { id }",
      );
      const lives = { file: "lives.csv", rows: [{ lower: 10, upper: 10 }] };
      return { input: { projectId: project.id, draftId: draft.id, paths: ["/model/items/pump/life"], lives } };
    },
  },
};
