// A function's shape, read from a working copy that may hold mistakes.
import { formatPath, getAt, isObject, type JsonObject, type StudyDocument, setAt } from "@meantime/model";
import { channelTag } from "@meantime/solver";
import { type Entry, entriesAt, nameOf, newId, put, toTyped } from "../../../study/entries";

/** More channels than this are drawn as the first few and a count. */
export const MOST_DRAWN = 4;

/** These describe one device, and so go with its rates when those move into an element or a channel. */
const DEVICE_KEYS = ["tag", "item", "rates", "source", "usefulLife", "mechanical", "diagnosticInterval"];

export interface Placed {
  path: string;
  entry: Entry;
}

export const within = (path: string, ...steps: string[]): string => path + formatPath(steps);

export function placedAt(document: StudyDocument, path: string, key: string): Placed[] {
  return entriesAt(document, within(path, key)).map((entry) => ({ entry, path: within(path, key, entry.id) }));
}

/** The N of its vote, or 1 while that cannot be read. */
export function channelCount({ voting }: JsonObject): number {
  return Math.min(32, Number(/oo\s*(\d+)/i.exec(toTyped(voting))?.[1]) || 1);
}

/** Each channel's devices in series. Like channels repeat the same ones. */
export function channelsOf(document: StudyDocument, subsystem: Placed): { channel?: Placed; devices: Placed[] }[] {
  const devicesIn = (holder: Placed): Placed[] => {
    const elements = placedAt(document, holder.path, "elements");
    return elements.length > 0 ? elements : [holder];
  };
  const unlike = placedAt(document, subsystem.path, "channels");
  if (unlike.length > 0) return unlike.map((channel) => ({ channel, devices: devicesIn(channel) }));
  return Array.from({ length: channelCount(subsystem.entry) }, () => ({ devices: devicesIn(subsystem) }));
}

function entryAt(document: StudyDocument, path: string): JsonObject {
  const entry = getAt(document, path);
  return isObject(entry) ? entry : {};
}

function parted(entry: JsonObject, keys: string[]): { taken: JsonObject; left: JsonObject } {
  const pairs = Object.entries(entry);
  return {
    taken: Object.fromEntries(pairs.filter(([key]) => keys.includes(key))),
    left: Object.fromEntries(pairs.filter(([key]) => !keys.includes(key))),
  };
}

/** Adds a device in series to a subsystem or a channel. One that was a single device becomes the first element. */
export function withElement(
  document: StudyDocument,
  holder: string,
  name: string,
): { study: StudyDocument; path: string } {
  const entry = entryAt(document, holder);
  const { taken, left } = parted(entry, DEVICE_KEYS);
  const present = entriesAt(document, within(holder, "elements"));
  const wasDevice = present.length === 0 && (taken.item !== undefined || taken.rates !== undefined);
  const elements: Entry[] = wasDevice ? [{ id: String(entry.id), name: nameOf(entry), ...taken }] : present;
  const id = newId(
    name,
    elements.map((one) => one.id),
  );
  const study = setAt(document, holder, { ...(wasDevice ? left : entry), elements: [...elements, { id, name }] });
  return { study, path: within(holder, "elements", id) };
}

/** Gives each channel its own copy of the devices, to be changed one by one. */
export function withUnlikeChannels(document: StudyDocument, path: string): StudyDocument {
  const entry = entryAt(document, path);
  const { taken, left } = parted(entry, [...DEVICE_KEYS, "elements"]);
  const count = channelCount(entry);
  const retagged = (device: JsonObject, index: number): JsonObject =>
    device.tag === undefined ? device : { ...device, tag: channelTag(toTyped(device.tag), index, count) };
  const channels = Array.from({ length: count }, (_, index) => ({
    id: `channel-${index + 1}`,
    name: `Channel ${index + 1}`,
    ...retagged(taken, index),
    ...(Array.isArray(taken.elements) && {
      elements: taken.elements.filter(isObject).map((one) => retagged(one, index)),
    }),
  }));
  return setAt(document, path, { ...left, channels });
}

/** Makes every channel like the first. */
export function withLikeChannels(document: StudyDocument, path: string): StudyDocument {
  const { left } = parted(entryAt(document, path), ["channels"]);
  const [first = {}] = entriesAt(document, within(path, "channels"));
  return setAt(document, path, { ...left, ...parted(first, ["id", "name", "notes"]).left });
}

/** Removes a subsystem, a channel or an element, and its list with it if it was the last. */
export function without(document: StudyDocument, path: string): StudyDocument {
  const list = path.slice(0, path.lastIndexOf("/"));
  const isLast = entriesAt(document, list).length === 1 && !list.endsWith("/subsystems");
  return put(document, isLast ? list : path, undefined);
}

/** Adds an item for the function's spurious trips, in series with the whole plant. Its restart is left to be given. */
export function withTripItem(document: StudyDocument, path: string): StudyDocument {
  const whole = entryAt(document, path);
  const name = `Spurious trip: ${nameOf(whole)}`;
  const id = newId(
    name,
    entriesAt(document, "/model/items").map((item) => item.id),
  );
  const structures = [
    "/model/structure",
    ...placedAt(document, "/model", "seasons").map((season) => within(season.path, "structure")),
  ];
  return structures.reduce(
    (study, at) => {
      const block = getAt(study, at);
      if (block === undefined) return study;
      const series = isObject(block) && Array.isArray(block.series) ? block.series : undefined;
      return series ? setAt(study, within(at, "series"), [...series, id]) : setAt(study, at, { series: [block, id] });
    },
    setAt(document, within("/model/items", id), { id, name, spuriousTripsOf: whole.id }),
  );
}

/** The three subsystems of nearly every function. They have no figures, since none can be guessed. */
export const NEW_FUNCTION: JsonObject = {
  subsystems: [
    { id: "sensors", name: "Sensors", voting: "1oo1" },
    { id: "logic", name: "Logic solver", voting: "1oo1" },
    { id: "final-elements", name: "Final elements", voting: "1oo1" },
  ],
};
