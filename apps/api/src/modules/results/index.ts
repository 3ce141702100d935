import type { ReportSource, SearchSource } from "@meantime/reports";
import type { Download, Subject } from "../../core/services";
import { sourceOf } from "./report-source";
import "./types";

function download(file: string, write: (source: ReportSource | SearchSource) => Promise<Uint8Array>): Download {
  return {
    path: `runs/:id/${file}`,
    model: "Run",
    needs: "READ",
    send: async (services, id, response) => {
      const run = await services.db.run.findUniqueOrThrow({ where: { id } });
      const bytes = await write(await sourceOf(services, run));
      response.attachment(`run-${run.number}-${file}`).send(Buffer.from(bytes));
    },
  };
}

export const results: Subject = {
  name: "results",
  downloads: [
    download("report.pdf", async (source) => {
      const { runReport, searchReport } = await import("@meantime/reports/pdf");
      return "search" in source ? searchReport(source) : runReport(source);
    }),
    download("workbook.xlsx", async (source) => {
      const { runWorkbook, searchWorkbook } = await import("@meantime/reports/workbook");
      return "search" in source ? searchWorkbook(source) : runWorkbook(source);
    }),
  ],
};
