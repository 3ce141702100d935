import type { Subject } from "../../core/services";
import "./types";

export const openPsa: Subject = { name: "open-psa" };
