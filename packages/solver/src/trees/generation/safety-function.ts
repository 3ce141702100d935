import type { BasicEvent, Model } from "@meantime/model";
import { sum } from "../../math/sorted";
import { failureRates } from "../../safety/rates/rates";
import { type Designed, designOf } from "../../safety/sil/design";
import { type Channel, type Hidden, logicOf, type Source } from "../../safety/sil/logic";
import type { SubsystemDesign } from "../../safety/sil/result";
import { itemLookup } from "../../safety/sil/verify";
import type { Sketch } from "./sketch";

/** The start of some events' ids, and of their names. */
interface Label {
  key: string;
  title: string;
}

const HIDDEN: Record<Hidden["foundBy"], Label> = {
  partial: { key: "partial", title: "found by the partial test" },
  proof: { key: "du", title: "undetected" },
  overhaul: { key: "missed", title: "missed by the proof test" },
};

/** One source of dangerous failures, split by what finds them. */
function eventsOf(sketch: Sketch, label: Label, design: SubsystemDesign, source: Omit<Source, "element">): string[] {
  const { repairTime, testRepairTime } = design;
  const event = ({ key, title }: Label, law: Omit<BasicEvent, "id">): string[] =>
    law.rate ? [sketch.event(`${label.key}.${key}`, `${label.title}, ${title}`, law)] : [];
  return [
    ...source.hidden.flatMap(({ foundBy, rate, period, offset }) =>
      event(HIDDEN[foundBy], {
        rate,
        testInterval: period,
        ...(offset > 0 && { firstTest: offset }),
        ...(testRepairTime > 0 && { repairTime: testRepairTime }),
      }),
    ),
    ...event({ key: "dd", title: "detected" }, { rate: repairTime > 0 ? source.detected : 0, repairTime }),
  ];
}

function fromSubsystem(sketch: Sketch, { key: id, title: name }: Label, { design, devices }: Designed): string {
  const { channels, common, bypass } = logicOf(design);
  const numbered = (label: Label, index: number, count: number): Label =>
    count > 1 ? { key: `${label.key}.${index + 1}`, title: `${label.title} ${index + 1}` } : label;
  const labels = channels.map(({ place }, index) => {
    const label = numbered({ key: id, title: name }, index, channels.length);
    return { ...label, title: devices[place][0].channel ?? label.title };
  });
  const within = (label: Label, place: number, element: number | null): Label => {
    const device = element === null ? undefined : devices[place][element];
    if (device?.steps.at(-2) !== "elements") return label;
    return { key: `${label.key}.${device.steps.at(-1)}`, title: `${label.title}: ${device.name}` };
  };
  /** The inputs of a channel's OR. */
  const failuresOf = ({ elements, place }: Channel, label: Label, withDetected: boolean): string[] => [
    ...elements.flatMap(({ copy, copies, need }) => {
      const own = within(label, place, copy.element);
      const source = { hidden: copy.hidden, detected: withDetected ? copy.detected : 0 };
      const each = Array.from({ length: copies }, (_, index) => numbered(own, index, copies));
      if (need === copies) return each.flatMap((one) => eventsOf(sketch, one, design, source));
      const fails = each.map((one) => sketch.gate(`${one.title} fails`, 1, eventsOf(sketch, one, design, source)));
      return sketch.gate(`${own.title}: ${copies - need + 1} of ${copies} fail`, copies - need + 1, fails);
    }),
    ...(bypass > 0 ? [sketch.event(`${label.key}.bypass`, `${label.title} is bypassed`, { probability: bypass })] : []),
  ];

  /** 1oo2D is lost with a hidden failure beside any other, or when a switch-over fails. */
  const switchedPair = (): string[] => {
    const [a, b] = channels.map((channel, index) => {
      const { key, title } = labels[index];
      const detected = sum(channel.elements.map(({ copy, copies }) => copies * copy.detected));
      const stuck = { key: `${key}.stuck`, title: `${title} not switched out` };
      return {
        title,
        hidden: failuresOf(channel, labels[index], false),
        out: eventsOf(sketch, labels[index], design, { hidden: [], detected: detected - channel.stuckRate }),
        stuck: eventsOf(sketch, stuck, design, { hidden: [], detected: channel.stuckRate }),
      };
    });
    const hiddenBeside = ({ title, hidden }: typeof a, other: typeof a): string[] =>
      hidden.length === 0
        ? []
        : [
            sketch.gate(`${title} fails unseen with the other down`, 2, [
              sketch.gate(`${title} fails unseen`, 1, hidden),
              sketch.gate(`${other.title} is down`, 1, [...other.hidden, ...other.out]),
            ]),
          ];
    return [...hiddenBeside(a, b), ...hiddenBeside(b, a), ...a.stuck, ...b.stuck];
  };
  const vote = (): string => {
    const lost = design.channels - design.need + 1;
    const each = channels.map((channel, index) =>
      sketch.gate(`${labels[index].title} fails`, 1, failuresOf(channel, labels[index], true)),
    );
    return sketch.gate(`${lost} of ${design.channels} channels fail`, lost, each);
  };

  const alone = design.switchover === null ? [vote()] : switchedPair();
  const together = common.flatMap((source) =>
    eventsOf(
      sketch,
      within({ key: `${id}.common`, title: `${name}: common cause` }, 0, source.element),
      design,
      source,
    ),
  );
  return sketch.gate(`${name} cannot act`, 1, [...alone, ...together]);
}

/** Draws the function's tree, and gives its top. */
export function fromSafetyFunction(sketch: Sketch, model: Model, id: string): string {
  const { name = id, subsystems = [] } = model.safetyFunctions.find((entry) => entry.id === id) ?? {};
  const lookUp = itemLookup(model, failureRates(model));
  const parts = subsystems.map((subsystem) =>
    fromSubsystem(sketch, { key: subsystem.id, title: subsystem.name ?? subsystem.id }, designOf(subsystem, lookUp)),
  );
  return sketch.gate(`${name} fails on demand`, 1, parts);
}
