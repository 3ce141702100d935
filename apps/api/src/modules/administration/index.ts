import type { Subject } from "../../core/services";
import "./types";

export const administration: Subject = { name: "administration" };
