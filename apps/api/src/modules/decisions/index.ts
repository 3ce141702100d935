import type { Subject } from "../../core/services";
import { MAIN } from "../versions/study";
import { markOutdated } from "./adopted";
import { makeBundle } from "./make-bundle";
import "./mutations";
import "./register";
import "./solver-check";

export const decisions: Subject = {
  name: "decisions",
  listeners: {
    revisionSaved: async (change, { project, revision }) => {
      if (revision.branch === MAIN) await markOutdated(change, project);
    },
  },
  downloads: [
    {
      path: "decisions/:id/bundle.json",
      model: "Decision",
      needs: "READ",
      send: async ({ db }, id, response) => {
        const bundle = await makeBundle(db, id);
        response.attachment(`decision-${bundle.decision.number}.bundle.json`).send(JSON.stringify(bundle, null, 2));
      },
    },
    {
      path: "decisions/:id/report.pdf",
      model: "Decision",
      needs: "READ",
      send: async (services, id, response) => {
        const { decisionReport } = await import("./report");
        const { number } = await services.db.decision.findUniqueOrThrow({ where: { id } });
        const pdf = await decisionReport(services, id);
        response.attachment(`decision-${number}.pdf`).send(pdf);
      },
    },
  ],
};
