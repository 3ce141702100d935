import { CloudLightning, HardHat, SunSnow, Warehouse } from "lucide-react";
import type { Feature, ProjectView } from "../../slots/feature";
import { onDemand } from "../../ui";

const resources = (): Promise<typeof import("./resources")> => import("./resources");

function resourceView(
  id: string,
  title: string,
  section: ProjectView["section"],
  icon: ProjectView["icon"],
  name: "Crews" | "Stores" | "Shocks" | "Seasons",
): ProjectView {
  const component = onDemand(() => resources().then((module) => module[name]));
  return { id, title, section, icon, paths: [`/model/${id}`], editsModel: true, component };
}

export const maintenance: Feature = {
  projectViews: [
    resourceView("crews", "Crews", "maintenance", HardHat, "Crews"),
    resourceView("stores", "Spare parts", "maintenance", Warehouse, "Stores"),
    resourceView("shocks", "Shocks", "basis", CloudLightning, "Shocks"),
    resourceView("seasons", "Seasons", "basis", SunSnow, "Seasons"),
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
};
