import { fmecaTable, writeXlsx } from "@meantime/formats";
import { optionDocument, resolveStudy } from "@meantime/model";
import type { Subject } from "../../core/services";
import { studyOf } from "../versions/study";
import { chosen } from "./chosen";
import { judge, standingWaivers } from "./findings";
import "./types";

export const safety: Subject = {
  name: "safety",
  openFindings: async (load, run, findings) => {
    const judged = judge(findings, await standingWaivers(load, run.projectId));
    return findings.filter((_, index) => !judged[index].waiver);
  },
  downloads: [
    {
      path: "runs/:id/fmeca.xlsx",
      model: "Run",
      needs: "READ",
      send: async (services, id, response) => {
        const { run, revision, option } = await chosen(services, id, response);
        const { format, parameters, model } = optionDocument(await studyOf(services.db, revision), option.id);
        const { items } = resolveStudy({ format, parameters, model }).options[0].model;
        const workbook = await writeXlsx(fmecaTable(items, option.rates), "FMECA");
        response.attachment(`fmeca-run-${run.number}.xlsx`).send(Buffer.from(workbook));
      },
    },
    {
      path: "runs/:id/sil-report.pdf",
      model: "Run",
      needs: "READ",
      send: async (services, id, response) => {
        const { silReport } = await import("./sil-report");
        const facts = await chosen(services, id, response);
        response.attachment(`sil-report-run-${facts.run.number}.pdf`).send(await silReport(services, facts));
      },
    },
  ],
};
