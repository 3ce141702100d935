import type { Catalogue } from "./catalogue";
import { setsHolding, shareOf, shareOfSet } from "./common-cause";
import type { EventModel } from "./event-model";

/** One of the independent things that bring an event about: its own failure, or a common cause. */
export interface Cause {
  /** The same wherever the cause acts. */
  key: string;
  id: string;
  /** For a common cause, its group and the events that it brings about. */
  commonCause?: { group: string; members: string[] };
  /** Takes the catalogue, so that it can be asked again with other values of the parameters. */
  eventModel(catalogue: Catalogue): EventModel;
}

export function causesOf(id: string, catalogue: Catalogue): Cause[] {
  const group = catalogue.groupOf(id);
  if (!group) return [{ key: `e${id}`, id, eventModel: (varied) => varied.eventModel(id) }];
  return setsHolding(group, id).map((members) => ({
    key: `c${JSON.stringify(members)}`,
    ...(members.length === 1
      ? { id }
      : { id: `${group.id}[${members.join(", ")}]`, commonCause: { group: group.id, members } }),
    eventModel(varied) {
      const variedGroup = varied.groupOf(id) ?? group;
      return shareOf(varied.groupModel(variedGroup), shareOfSet(variedGroup, members.length));
    },
  }));
}
