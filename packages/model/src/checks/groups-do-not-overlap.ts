import type { Check } from "./check";

/** An item is in at most one replacement group. */
export const groupsDoNotOverlap: Check = ({ groups }, report) => {
  const groupOf = new Map<string, string>();
  for (const group of groups) {
    for (const [position, item] of group.items.entries()) {
      const other = groupOf.get(item);
      if (other !== undefined) {
        report(
          ["groups", group.id, "items", position],
          `"${item}" is already in the group "${other}".`,
          "Keep it in one group, or join the two.",
        );
      }
      groupOf.set(item, group.id);
    }
  }
};
