import { SlidersHorizontal, Target } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

export const search: Feature = {
  projectViews: [
    {
      id: "sensitivity",
      title: "Sensitivity",
      section: "options",
      aliases: ["sweep", "tornado", "uncertainty", "what if"],
      icon: SlidersHorizontal,
      component: onDemand(() => import("./sensitivity").then((module) => module.Sensitivity)),
    },
    {
      id: "optimiser",
      title: "Optimiser",
      section: "options",
      aliases: ["optimisation"],
      icon: Target,
      paths: ["/optionSet/choices"],
      component: onDemand(() => import("./optimiser").then((module) => module.Optimiser)),
    },
  ],
  searchRun: onDemand(() => import("./search-run").then((module) => module.SearchRun)),
  fieldEditors: [
    {
      paths: ["/optionSet/choices/*/path"],
      component: onDemand(() => import("./path-picker").then((module) => module.ChoicePath)),
    },
  ],
};
