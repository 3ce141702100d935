import { formatPath, plural } from "@meantime/model";
import { quoted } from "../places";
import type { Rule } from "../rule";

/** A store from which parts are taken has a lead time. */
export const storeNeverRefilled: Rule = {
  id: "store-never-refilled",
  title: "Store is never refilled",
  *check({ model }) {
    const used = new Set(model.items.flatMap((item) => [item, ...item.modes, ...item.tasks].map(({ spare }) => spare)));
    for (const store of model.stores) {
      if (store.leadTime || !used.has(store.id)) continue;
      const after =
        store.stock > 0
          ? `Once it has given out its ${plural(store.stock, "part")}, whatever`
          : "It is empty, so whatever";
      yield {
        severity: "warning",
        path: formatPath(["model", "stores", store.id, "leadTime"]),
        message: `The store ${quoted(store)} has no lead time, so it is never refilled. ${after} needs a part from it waits for ever.`,
        inputs: store.stock,
      };
    }
  },
};
