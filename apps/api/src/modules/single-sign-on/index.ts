import type { Subject } from "../../core/services";
import "./group-types";
import { singleSignOnRoutes } from "./routes";

export const singleSignOn: Subject = { name: "single-sign-on", routes: singleSignOnRoutes };
