import type { Subject } from "../../core/services";
import "./invitations";
import "./set-up";

export const workspaces: Subject = { name: "workspaces" };
