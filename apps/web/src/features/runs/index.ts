import { LayoutDashboard, ListChecks } from "lucide-react";
import { onDemand } from "../../ui";
import type { Feature } from "../feature";

export const runs: Feature = {
  projectViews: [
    {
      id: "overview",
      title: "Overview",
      group: "Project",
      icon: LayoutDashboard,
      shortcut: "g h",
      component: onDemand(() => import("./overview").then((module) => module.Overview)),
    },
    {
      id: "runs",
      title: "Runs",
      group: "Decide",
      icon: ListChecks,
      shortcut: "g r",
      component: onDemand(() => import("./run-list").then((module) => module.RunList)),
    },
  ],
};
