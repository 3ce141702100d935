import { ArrowLeftRight, Layers, Link2, Network, Split, TriangleAlert, Waypoints } from "lucide-react";
import type { Feature } from "../../slots/feature";
import { onDemand } from "../../ui";

const results = (): Promise<typeof import("./results")> => import("./results");
const fields = (): Promise<typeof import("./fields")> => import("./fields");

export const trees: Feature = {
  projectViews: [
    {
      id: "hazards",
      title: "Hazards",
      section: "risk",
      aliases: ["hazard log", "risk matrix"],
      offer: "Keep a hazard log, and place each hazard on the risk matrix.",
      icon: TriangleAlert,
      paths: ["/model/hazards", "/model/riskMatrix"],
      editsModel: true,
      component: onDemand(() => import("./hazards/view").then((module) => module.Hazards)),
    },
    {
      id: "lopa",
      title: "LOPA",
      section: "risk",
      aliases: ["layers of protection", "IPL", "risk reduction", "SIL determination"],
      offer: "Go from a hazard's causes through its layers of protection to the risk reduction that it needs.",
      icon: Layers,
      paths: ["/model/hazards/*/causes"],
      editsModel: true,
      component: onDemand(() => import("./lopa/view").then((module) => module.Lopa)),
    },
    {
      id: "fault-trees",
      title: "Fault trees",
      section: "risk",
      aliases: ["FTA", "cut sets", "importance", "dynamic fault tree", "priority-AND", "spare gate", "MTTF"],
      offer: "Trace an unwanted event back to its causes, with cut sets and importance.",
      icon: Network,
      paths: ["/model/faultTrees"],
      editsModel: true,
      component: onDemand(() => import("./fault-trees/view").then((module) => module.FaultTrees)),
    },
    {
      id: "common-causes",
      title: "Common causes",
      section: "risk",
      aliases: ["CCF", "beta factor"],
      offer: "Let one cause fail several events of a fault tree together.",
      usedAt: ["/model/commonCauseGroups", "/model/faultTrees"],
      icon: Link2,
      paths: ["/model/commonCauseGroups"],
      editsModel: true,
      component: onDemand(() => import("./fault-trees/common-causes").then((module) => module.CommonCauses)),
    },
    {
      id: "event-trees",
      title: "Event trees",
      section: "risk",
      aliases: ["ETA", "bow tie"],
      offer: "Follow an initiating event through its barriers to each outcome.",
      icon: Split,
      paths: ["/model/eventTrees"],
      editsModel: true,
      component: onDemand(() => import("./event-trees/view").then((module) => module.EventTrees)),
    },
    {
      id: "markov-chains",
      title: "Markov chains",
      section: "risk",
      aliases: ["state diagram"],
      offer: "Model a system as states, with rates of moving between them.",
      icon: Waypoints,
      paths: ["/model/markovChains"],
      editsModel: true,
      component: onDemand(() => import("./markov/view").then((module) => module.MarkovChains)),
    },
    {
      id: "open-psa",
      title: "Open-PSA and Galileo",
      section: "risk",
      aliases: ["XML", "DFT", "import", "export"],
      offer: "Bring fault trees and event trees in from other tools, or send them out.",
      usedAt: ["/model/faultTrees", "/model/eventTrees"],
      icon: ArrowLeftRight,
      editsModel: true,
      component: onDemand(() => import("./exchange/view").then((module) => module.TreeExchange)),
    },
  ],
  resultTabs: [
    {
      id: "hazards",
      title: "Hazards",
      applies: ({ options }) => options.some(({ hazards }) => hazards),
      perOption: true,
      component: onDemand(() => results().then((module) => module.HazardsTab)),
    },
    {
      id: "fault-trees",
      title: "Fault trees",
      applies: ({ options }) => options.some(({ faultTrees }) => faultTrees),
      perOption: true,
      component: onDemand(() => results().then((module) => module.FaultTreesTab)),
    },
    {
      id: "event-trees",
      title: "Event trees",
      applies: ({ options }) => options.some(({ eventTrees }) => eventTrees),
      perOption: true,
      component: onDemand(() => results().then((module) => module.EventTreesTab)),
    },
    {
      id: "markov-chains",
      title: "Markov chains",
      applies: ({ options }) => options.some(({ markovChains }) => markovChains),
      perOption: true,
      component: onDemand(() => results().then((module) => module.MarkovChainsTab)),
    },
  ],
  resultSections: [
    {
      id: "risk",
      title: "Risk",
      applies: ({ options, comparison }) =>
        options.length > 1 && (comparison.losses !== undefined || options.some(({ hazards }) => hazards)),
      component: onDemand(() => results().then((module) => module.RiskSection)),
    },
  ],
  fieldEditors: [
    {
      paths: ["/model/eventTrees/*/causes/*/barriers"],
      component: onDemand(() => fields().then((module) => module.CauseBarriers), { quiet: true }),
    },
    {
      paths: ["from", "to"].map((end) => `/model/markovChains/*/phases/*/moves/*/${end}`),
      component: onDemand(() => import("./markov/view").then((module) => module.MoveEnd), { quiet: true }),
    },
    {
      paths: ["/model/faultTrees/*/represents", "/model/markovChains/*/represents"],
      component: onDemand(() => fields().then((module) => module.Represents), { quiet: true }),
    },
  ],
  importers: [
    {
      extensions: [".xml", ".dft"],
      read: (files) => import("./exchange/files").then(async (module) => (await module.readFiles(files)).document),
    },
  ],
};
