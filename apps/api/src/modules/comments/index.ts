import type { Subject } from "../../core/services";
import "./inbox";
import "./types";

export const comments: Subject = { name: "comments" };
