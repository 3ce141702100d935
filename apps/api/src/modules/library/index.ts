import type { Subject } from "../../core/services";
import "./types";

export const library: Subject = { name: "library" };
