import type { Subject } from "../../core/services";
import "./inbox";
import { mailDueNotices } from "./mailing";
import "./types";

export const comments: Subject = { name: "comments", sweep: mailDueNotices };
