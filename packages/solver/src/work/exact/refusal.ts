import { unhonouredKeys } from "../../methods/unhonoured";
import type { WorkMethod } from "../result";
import type { System } from "../system/system";

/** The first key of the system that a method does not honour, as a clause. */
export function keyBeyond(method: WorkMethod, { model, items }: System): string | undefined {
  const [first] = unhonouredKeys(
    method,
    model,
    items.map(({ item }) => item),
  );
  return first?.clause;
}
