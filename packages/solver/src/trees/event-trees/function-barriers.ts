import { compareText, formatPath } from "@meantime/model";
import { exp, expm1, log1p } from "../../math/elementary";
import { sum } from "../../math/sorted";
import { sinceTest } from "../../safety/sil/clocks";
import { layoutOf } from "../../safety/sil/design";
import { type Channel, logicOf, type Source } from "../../safety/sil/logic";
import type { DeviceResult, SafetyFunctionResult, SubsystemResult } from "../../safety/sil/result";
import { VotedGroup } from "../../safety/sil/voted-group";
import { refuse } from "../common/refuse";
import type { Forest } from "../forest/forest";
import { FALSE, type Literal } from "../logic/circuit";
import { type Claim, linked, SharedDevices } from "./shared-devices";

/** Every set of the functions that share a device gets a variable. */
const MOST_SHARERS = 8;

/** −ln(1 − probability) at the present instant. Those of independent failures add. */
type CumulativeHazard = () => number;

interface Failure extends Claim {
  hazard: CumulativeHazard;
  literal: Literal;
}

/** Logic that can be made once every failure has its literal. */
type Pending = () => Literal;

const hazardOf = (probability: number): number => -log1p(-Math.min(probability, 1 - 1e-16));

/**
 * Safety functions as barriers: each is a Boolean function of variables whose probabilities follow its tests.
 * A subsystem that shares nothing is one variable; one that does is opened down to its devices.
 */
export class FunctionBarriers {
  readonly groups: VotedGroup[] = [];
  /** The numbers of its variables in the forest. */
  readonly events = new Set<number>();
  private readonly literals = new Map<string, Literal>();
  private readonly failures: Failure[] = [];
  private readonly shared: SharedDevices;
  private readonly copiesTaken = new Map<string, number>();
  private readonly known = new Map<() => unknown, unknown>();
  private timeOf = (period: number): number => period / 2;

  constructor(
    private readonly forest: Forest,
    functions: SafetyFunctionResult[],
    private readonly at: string[],
  ) {
    this.shared = new SharedDevices(forest.model, functions);
    const byId = (a: { id: string }, b: { id: string }): number => compareText(a.id, b.id);
    const pending = functions.toSorted(byId).map((whole) => ({
      id: whole.id,
      parts: whole.subsystems.toSorted(byId).map((part) => this.subsystemFails(whole.id, part)),
    }));
    for (const group of linked(this.failures)) this.couple(group);
    for (const { id, parts } of pending) this.literals.set(id, this.any(parts)());
  }

  literalOf(safetyFunction: string): Literal {
    return this.literals.get(safetyFunction) ?? FALSE;
  }

  /** Moves to another instant, given as the time on the clock of each test period. */
  moveTo(timeOf: (period: number) => number): void {
    this.timeOf = timeOf;
    this.known.clear();
  }

  /** Computed once for each instant. */
  private now<T>(compute: () => T): () => T {
    return () => {
      if (!this.known.has(compute)) this.known.set(compute, compute());
      return this.known.get(compute) as T;
    };
  }

  private any(inputs: Pending[]): Pending {
    return this.atLeast(1, inputs);
  }

  private atLeast(count: number, inputs: Pending[]): Pending {
    return () =>
      this.forest.circuit.atLeast(
        count,
        inputs.map((input) => input()),
      );
  }

  private failure(owner: string, keys: string[], hazard: CumulativeHazard): Pending {
    const failure = { owner, keys, hazard, literal: FALSE };
    this.failures.push(failure);
    return () => failure.literal;
  }

  /** A function's first copy of an item is every other function's first copy, and so on. */
  private nextCopy(owner: string, kind: string, item: string): string {
    const counter = JSON.stringify([owner, kind, item]);
    const copy = this.copiesTaken.get(counter) ?? 0;
    this.copiesTaken.set(counter, copy + 1);
    return JSON.stringify([kind, item, copy]);
  }

  private subsystemFails(owner: string, part: SubsystemResult): Pending {
    const group = new VotedGroup(logicOf(part.design));
    this.groups.push(group);
    const since = this.now(() => group.schedules.map((one) => sinceTest(one, this.timeOf(one.period))));
    if (this.shared.sharedIn(part).length === 0) return this.failure(owner, [], () => hazardOf(group.at(since()).down));

    const { design, channels, common, bypass } = group.logic;
    // The layout is in the order of the ids.
    const all = (part.devices ?? []).toSorted((a, b) => compareText(a.id, b.id));
    const layout = layoutOf(design);
    const devicesOf = ({ place }: Channel): DeviceResult[] =>
      all.slice(layout.slice(0, place).flat().length).slice(0, layout[place].length);
    const sourceHazard = (source: Source): CumulativeHazard =>
      this.now(() => hazardOf(group.sourceAt(source, since()).down));
    const commonKey = (item: string): string => JSON.stringify(["common", item]);

    const copyFails = (device: DeviceResult, hazard: CumulativeHazard): Pending => {
      const slices = this.shared.slicesOf(part, device);
      if (slices.length === 0) return this.failure(owner, [], hazard);
      return this.any(
        slices.flatMap(({ item, share }) => {
          // Without redundancy it has no common cause of its own, but it falls with that of the functions that have.
          const beta = common.length === 0 ? this.shared.betaOf(item) : 0;
          const own = this.failure(owner, [this.nextCopy(owner, "own", item)], () => (1 - beta) * share * hazard());
          return beta > 0 ? [own, this.failure(owner, [commonKey(item)], () => beta * share * hazard())] : [own];
        }),
      );
    };
    const wholeChannel = (kind: string, channel: Channel, probability: () => number): Pending => {
      const [first] = devicesOf(channel).flatMap((device) => this.shared.slicesOf(part, device));
      return this.failure(owner, first ? [this.nextCopy(owner, kind, first.item)] : [], () => hazardOf(probability()));
    };
    const channelFails = (channel: Channel): Pending =>
      this.any([
        ...channel.elements.map(({ copy, copies, need }, element) => {
          const hazard = sourceHazard(copy);
          const each = Array.from({ length: copies }, () => copyFails(devicesOf(channel)[element], hazard));
          return this.atLeast(copies - need + 1, each);
        }),
        ...(bypass > 0 ? [wholeChannel("bypass", channel, () => bypass)] : []),
      ]);
    // The states of a 1oo2D channel exclude each other, so each is taken given that the worse ones do not hold.
    const switchedPairFails = (): Pending => {
      const [a, b] = channels.map((channel) => {
        const state = this.now(() => group.switchedChannelAt(channel, since()));
        const devices = devicesOf(channel);
        const total = sum(devices.map((one) => one.copies * one.dangerousUndetected));
        const hidden = devices.map((one) => {
          const share = total > 0 ? (one.copies * one.dangerousUndetected) / total : 1 / devices.length;
          return copyFails(one, () => share * hazardOf(state().hidden / (1 - state().stuck)));
        });
        return {
          stuck: wholeChannel("stuck", channel, () => state().stuck),
          hidden: this.any(hidden),
          out: wholeChannel("out", channel, () => state().out / (state().out + state().working) || 0),
        };
      });
      const beside = (own: typeof a, other: typeof a): Pending =>
        this.atLeast(2, [own.hidden, this.any([other.hidden, other.out])]);
      return this.any([a.stuck, b.stuck, beside(a, b), beside(b, a)]);
    };
    const commonCauses = common.flatMap((source) => {
      const hazard = sourceHazard(source);
      const struck = source.element === null ? all : [all[source.element]];
      const slices = struck.flatMap((device) => this.shared.slicesOf(part, device));
      if (source.element !== null && slices.length > 0)
        return slices.map(({ item, share }) => this.failure(owner, [commonKey(item)], () => share * hazard()));
      const keys = slices.map(({ item }) => commonKey(item));
      return [this.failure(owner, keys, hazard)];
    });
    const vote =
      design.switchover === null
        ? this.atLeast(design.channels - design.need + 1, channels.map(channelFails))
        : switchedPairFails();
    return this.any([vote, ...commonCauses]);
  }

  /**
   * Gives each set of the functions a variable for the failures that exactly those have not found: the part of the
   * cumulative hazard that lies below all of theirs and above all the others'. A function's variables add up to its own.
   */
  private couple(failures: Failure[]): void {
    const owners = [...new Set(failures.map(({ owner }) => owner))].sort(compareText);
    if (owners.length > MOST_SHARERS)
      refuse([...this.at, "barriers"], `More than ${MOST_SHARERS} of these functions share one device.`, "List fewer.");
    const hazards = this.now(() =>
      owners.map((owner) => sum(failures.map((failure) => (failure.owner === owner ? failure.hazard() : 0)))),
    );
    const variables: Literal[][] = owners.map(() => []);
    for (let set = 1; set < 1 << owners.length; set++) {
      const holds = (index: number): boolean => ((set >> index) & 1) === 1;
      const literal = this.variable(() => {
        let lowest = Infinity;
        let highest = 0;
        for (const [index, hazard] of hazards().entries()) {
          if (holds(index)) lowest = Math.min(lowest, hazard);
          else highest = Math.max(highest, hazard);
        }
        return Math.max(0, lowest - highest);
      });
      for (const [index, own] of variables.entries()) if (holds(index)) own.push(literal);
    }
    for (const failure of failures) failure.literal = this.forest.circuit.or(variables[owners.indexOf(failure.owner)]);
  }

  private variable(hazard: CumulativeHazard): Literal {
    const number = this.forest.variables.length;
    this.events.add(number);
    const id = `${formatPath(this.at)} ${number}`;
    return this.forest.variable(`s${id}`, () => ({
      id,
      eventModel: () => ({
        at() {
          const reached = hazard();
          return { probability: -expm1(-reached), complement: exp(-reached), frequency: 0 };
        },
        cost: 300,
      }),
    }));
  }
}
