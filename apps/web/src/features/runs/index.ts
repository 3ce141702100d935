import { ChartColumn, FileText, LayoutDashboard, ListChecks } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

export const runs: Feature = {
  runActions: [onDemand(() => import("./refine").then((module) => module.Refine))],
  projectViews: [
    {
      id: "overview",
      title: "Overview",
      section: "overview",
      icon: LayoutDashboard,
      shortcut: "g h",
      component: onDemand(() => import("./overview").then((module) => module.Overview)),
    },
    {
      id: "results",
      title: "Results",
      section: "results",
      aliases: ["comparison", "verdict", "answer"],
      icon: ChartColumn,
      opensLatestRun: true,
      component: onDemand(() => import("./latest-run").then((module) => module.LatestRun)),
    },
    {
      id: "report",
      title: "Report",
      section: "results",
      aliases: ["PDF", "Excel", "workbook", "export", "download", "print"],
      icon: FileText,
      component: onDemand(() => import("./report").then((module) => module.Report)),
    },
    {
      id: "runs",
      title: "Runs",
      section: "results",
      icon: ListChecks,
      shortcut: "g r",
      component: onDemand(() => import("./run-list").then((module) => module.RunList)),
    },
  ],
};
