import type { Page } from "@playwright/test";
import { expect } from "../support";
import { pictures } from "./picture";

const drawing = (role: "tree" | "listbox") => (page: Page) => page.getByRole(role).locator("svg").first();
const solved = ({ page }: { page: Page }) => expect(page.locator(".stat").first()).toBeVisible();
const gate = (id: string, name: string, type: string, ...inputs: string[]) => ({ id, name, type, inputs });

const cooling = {
  name: "Cooling",
  model: {
    faultTrees: [
      {
        id: "no-flow",
        name: "No cooling flow",
        top: "top",
        gates: [
          gate("top", "No cooling flow", "or", "power", "pumps"),
          gate("pumps", "Both pumps fail", "and", "a", "b"),
        ],
        events: [
          { id: "power", name: "Power is lost", probability: 0.01 },
          { id: "a", name: "Pump A fails", probability: 0.1 },
          { id: "b", name: "Pump B fails", probability: 0.2 },
        ],
      },
    ],
  },
};

const supply = {
  name: "Signalling supply",
  model: {
    horizon: "1 y",
    faultTrees: [
      {
        id: "changeover",
        name: "Loss of the signalling supply",
        top: "top",
        gates: [
          gate("top", "Signalling loses its supply", "or", "stuck", "both"),
          gate("stuck", "Changeover does not happen", "priorityAnd", "switch", "normal"),
          gate("both", "Both supplies are lost", "spare", "normal", "standby"),
        ],
        events: [
          { id: "switch", name: "Changeover switch sticks", rate: "2 FPMH" },
          { id: "normal", name: "Normal supply fails", rate: "10 FPMH" },
          { id: "standby", name: "Standby supply fails", rate: "12 FPMH", dormantAgeing: 0.1 },
        ],
      },
    ],
  },
};

const pair = {
  name: "Pump pair",
  model: {
    horizon: "1 y",
    markovChains: [
      {
        id: "pair",
        name: "Two pumps, one fitter",
        states: [
          { id: "two", name: "Both work", initial: 1 },
          { id: "one", name: "One works" },
          { id: "none", name: "Neither works", down: true },
        ],
        transitions: [
          { from: "two", to: "one", rate: "2 /y", times: 2 },
          { from: "one", to: "none", rate: "2 /y" },
          { from: "one", to: "two", rate: "0.5 /d" },
          { from: "none", to: "one", rate: "0.5 /d" },
        ],
      },
    ],
  },
};

const everyGate = {
  name: "Gates",
  model: {
    horizon: "1 y",
    faultTrees: [
      {
        id: "gates",
        top: "top",
        gates: [
          gate("top", "Priority-OR", "priorityOr", "a", "b"),
          gate("d", "Dependency", "dependency", "c", "a"),
          gate("s", "Sequence", "sequence", "c", "b"),
          gate("x", "Exclusion", "exclusive", "e", "c"),
        ],
        events: ["a", "b", "c", "e"].map((id, index) => ({ id, name: "ABCD"[index], rate: "10 FPMH" })),
      },
    ],
  },
};

pictures([
  { name: "fault-tree", study: cooling, view: "fault-trees", prepare: solved, part: drawing("tree") },
  { name: "dynamic-tree", study: supply, view: "fault-trees", prepare: solved, height: 1400 },
  { name: "dynamic-gates", study: everyGate, view: "fault-trees", prepare: solved, part: drawing("tree") },
  { name: "markov-chain", study: pair, view: "markov-chains", prepare: solved, part: drawing("listbox") },
  { name: "tree-exchange", study: cooling, view: "open-psa", height: 860 },
]);
