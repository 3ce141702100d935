import { Coins, Group, Settings, Variable } from "lucide-react";
import { onDemand } from "../../ui";
import type { Feature } from "../feature";

export const modelling: Feature = {
  projectViews: [
    {
      id: "groups",
      title: "Replacement groups",
      group: "Maintenance",
      icon: Group,
      paths: ["/model/groups"],
      editsModel: true,
      component: onDemand(() => import("./form-views").then((module) => module.Groups)),
    },
    {
      id: "parameters",
      title: "Parameters",
      group: "Model",
      icon: Variable,
      shortcut: "g p",
      paths: ["/parameters"],
      editsModel: true,
      component: onDemand(() => import("./form-views").then((module) => module.Parameters)),
    },
    {
      id: "economics",
      title: "Economics",
      group: "Model",
      icon: Coins,
      paths: ["/model/economics"],
      editsModel: true,
      component: onDemand(() => import("./form-views").then((module) => module.Economics)),
    },
    {
      id: "settings",
      title: "Study settings",
      group: "Model",
      icon: Settings,
      paths: [""],
      editsModel: true,
      component: onDemand(() => import("./settings").then((module) => module.StudySettings)),
    },
  ],
};
