import type { WorkFigures } from "../figures";
import type { System } from "../system/system";
import { solveIndependent } from "./independent";

/** The best exact method's figures, or a clause that says why none applies. */
export function solveExactly(system: System): WorkFigures | string {
  return solveIndependent(system);
}
