import type { Subject } from "../../core/services";
import "./galileo-types";
import "./open-psa-types";

export const treeExchange: Subject = { name: "tree-exchange" };
