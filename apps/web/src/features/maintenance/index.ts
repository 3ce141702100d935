import { CloudLightning, HardHat, SlidersHorizontal, SunSnow, Target, Warehouse } from "lucide-react";
import { onDemand } from "../../ui";
import type { Feature, ProjectView } from "../feature";

const resources = (): Promise<typeof import("./resources")> => import("./resources");

function resourceView(
  id: string,
  title: string,
  icon: ProjectView["icon"],
  name: "Crews" | "Stores" | "Shocks" | "Seasons",
): ProjectView {
  const component = onDemand(() => resources().then((module) => module[name]));
  return { id, title, group: "Maintenance", icon, paths: [`/model/${id}`], editsModel: true, component };
}

export const maintenance: Feature = {
  projectViews: [
    resourceView("crews", "Crews", HardHat, "Crews"),
    resourceView("stores", "Spare parts", Warehouse, "Stores"),
    resourceView("shocks", "Shocks", CloudLightning, "Shocks"),
    resourceView("seasons", "Seasons", SunSnow, "Seasons"),
    {
      id: "sensitivity",
      title: "Sensitivity",
      group: "Decide",
      icon: SlidersHorizontal,
      component: onDemand(() => import("./search/sensitivity").then((module) => module.Sensitivity)),
    },
    {
      id: "optimiser",
      title: "Optimiser",
      group: "Decide",
      icon: Target,
      paths: ["/optionSet/choices"],
      component: onDemand(() => import("./search/optimiser").then((module) => module.Optimiser)),
    },
  ],
  resultTabs: [
    {
      id: "explanation",
      title: "Explanation",
      perOption: true,
      applies: ({ options }) => options.some(({ work }) => work),
      component: onDemand(() => import("./explanation/explanation").then((module) => module.ExplanationTab)),
    },
  ],
  searchRun: onDemand(() => import("./search/search-run").then((module) => module.SearchRun)),
  fieldEditors: [
    {
      paths: ["/optionSet/choices/*/path"],
      component: onDemand(() => import("./search/path-picker").then((module) => module.ChoicePath)),
    },
  ],
};
