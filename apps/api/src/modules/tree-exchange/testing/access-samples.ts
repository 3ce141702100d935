import { randomUUID } from "node:crypto";
import { EDITORS, type Samples } from "../../../testing/access";

export const LOGIC = `<define-fault-tree name="pump"><define-gate name="top"><or><event name="a"/><event name="b"/></or></define-gate></define-fault-tree>`;
export const DATA = `<model-data>${["a", "b"].map((name) => `<define-basic-event name="${name}"><float value="0.1"/></define-basic-event>`).join("")}</model-data>`;

export const GALILEO = "toplevel top; top csp a b; a lambda=1 dorm=0; b lambda=1 dorm=0;";

export const samples: Samples = {
  importGalileo: {
    who: EDITORS,
    args: ({ workspaceId }) => ({ workspaceId, name: `Tree ${randomUUID()}`, text: GALILEO }),
  },
  importOpenPsa: {
    who: EDITORS,
    args: ({ workspaceId }) => ({
      workspaceId,
      name: `Tree ${randomUUID()}`,
      files: [{ name: "pump.xml", text: `<opsa-mef>${LOGIC}${DATA}</opsa-mef>` }],
    }),
  },
};
