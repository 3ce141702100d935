import type { Subject } from "../core/services";
import "./invitations";

export const workspaces: Subject = { name: "workspaces" };
