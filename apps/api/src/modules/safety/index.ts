import type { Subject } from "../../core/services";
import { chosen } from "./chosen";
import { standingWaivers, withWaivers } from "./findings";
import { safetySource } from "./report-source";
import "./types";

export const safety: Subject = {
  name: "safety",
  openFindings: async (load, run, findings) => {
    const audited = withWaivers(findings, await standingWaivers(load, run.projectId));
    return findings.filter((_, index) => !audited[index].waiver);
  },
  downloads: [
    {
      path: "runs/:id/fmeca.xlsx",
      model: "Run",
      needs: "READ",
      send: async (services, id, response) => {
        const { fmecaWorkbook } = await import("@meantime/reports/sil");
        const facts = await chosen(services, id, response);
        const workbook = await fmecaWorkbook(await safetySource(services, facts));
        response.attachment(`fmeca-run-${facts.run.number}.xlsx`).send(Buffer.from(workbook));
      },
    },
    {
      path: "runs/:id/sil-report.pdf",
      model: "Run",
      needs: "READ",
      send: async (services, id, response) => {
        const { silReport } = await import("@meantime/reports/sil");
        const facts = await chosen(services, id, response);
        const report = await silReport(await safetySource(services, facts));
        response.attachment(`sil-report-run-${facts.run.number}.pdf`).send(report);
      },
    },
  ],
};
