import { CalendarDays, CloudLightning, HardHat, Power, SunSnow, Warehouse } from "lucide-react";
import type { Feature, ProjectView } from "../../slots/feature";
import { onDemand } from "../../ui";
import { hasProduction } from "./explanation/has-production";

type Resource = keyof typeof import("./resources");

function resourceView(
  name: Resource,
  view: Pick<ProjectView, "id" | "title" | "section" | "icon" | "aliases">,
): ProjectView {
  const component = onDemand(() => import("./resources").then((module) => module[name]));
  return { ...view, paths: [`/model/${view.id}`], editsModel: true, component };
}

export const maintenance: Feature = {
  projectViews: [
    {
      id: "tasks",
      title: "Planned work",
      section: "maintenance",
      icon: CalendarDays,
      aliases: ["preventive maintenance", "PM", "tasks", "servicing", "calendar"],
      editsModel: true,
      component: onDemand(() => import("./planned/planned-work").then((module) => module.PlannedWork)),
    },
    resourceView("Shutdowns", {
      id: "shutdowns",
      title: "Shutdowns",
      section: "maintenance",
      icon: Power,
      aliases: ["turnarounds"],
    }),
    resourceView("Crews", {
      id: "crews",
      title: "Crews",
      section: "maintenance",
      icon: HardHat,
      aliases: ["labour", "shifts"],
    }),
    resourceView("Stores", {
      id: "stores",
      title: "Spare parts",
      section: "maintenance",
      icon: Warehouse,
      aliases: ["stores", "stock"],
    }),
    resourceView("Shocks", {
      id: "shocks",
      title: "Shocks",
      section: "basis",
      icon: CloudLightning,
      aliases: ["outside events"],
    }),
    resourceView("Seasons", {
      id: "seasons",
      title: "Seasons",
      section: "basis",
      icon: SunSnow,
      aliases: ["mission phases"],
    }),
  ],
  resultTabs: [
    {
      id: "explanation",
      title: "Bad actors",
      aliases: ["criticality", "Pareto", "loss by item", "explanation", "MTBF", "MTTR"],
      perOption: true,
      applies: ({ options }) => options.some(({ work }) => work),
      component: onDemand(() => import("./explanation/bad-actors").then((module) => module.BadActorsTab)),
    },
    {
      id: "production",
      title: "Production",
      aliases: ["production availability", "lost production", "levels of output", "tanks"],
      perOption: true,
      applies: ({ options }) => options.some(({ work }) => work && hasProduction(work)),
      component: onDemand(() => import("./explanation/production").then((module) => module.ProductionTab)),
    },
    {
      id: "costs",
      title: "Costs and resources",
      aliases: ["payback", "NPV", "crew utilisation", "stock-outs"],
      perOption: true,
      applies: ({ options }) =>
        options.some(({ work }) => {
          const { costs = [], crews = [], stores = [] } = work?.explanation ?? {};
          return costs.some(({ cost }) => cost.value > 0) || crews.length + stores.length > 0;
        }),
      component: onDemand(() => import("./explanation/resources").then((module) => module.ResourcesTab)),
    },
  ],
  fieldEditors: [
    {
      paths: ["items", "templates"].map((list) => `/model/${list}/*/inspection/task`),
      component: onDemand(() => import("./planned/started-task").then((module) => module.StartedTask), { quiet: true }),
    },
  ],
};
