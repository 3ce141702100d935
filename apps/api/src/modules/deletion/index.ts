import type { Subject } from "../../core/services";
import { eraseWhatIsDue } from "./erase";
import "./mutations";

export const deletion: Subject = { name: "deletion", sweep: eraseWhatIsDue };
