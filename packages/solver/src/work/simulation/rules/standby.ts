import { type Gate, gatesIn, unitsIn } from "../../system/system";
import type { Asset } from "../engine/asset";
import type { History } from "../engine/history";
import { tellOf } from "../engine/listeners";
import type { Rule } from "../engine/plant";
import { NONE, UNSET } from "../engine/states";
import type { Block } from "../engine/structure";
import { setPaces } from "./pace";

// What a member is doing. One that is `OUT` but up has just come back, and starts without fail if it is needed.
const RUNNING = 0;
const DORMANT = 1;
const OUT = 2;

/** The random streams of a member's start: whether it fails, and which of its items that falls on. */
interface Start {
  fails: number;
  fallsOn: number;
}

/** Which members of one standby block run. */
class StandbyBlock {
  isDisturbed = false;
  /** Since when it has had fewer members than it needs; Infinity while it has them. */
  shortSince = UNSET;
  /** By member: its assets, and whether it has started or stopped since their paces were set. */
  private readonly assets: Asset[][];
  private readonly hasSwitched: Uint8Array;
  readonly top: Block;
  private readonly status: Uint8Array;

  constructor(
    private readonly history: History,
    readonly block: Block,
    private readonly gate: Gate,
    private readonly starts: Start[],
  ) {
    this.assets = block.members.map((member) => member.assets());
    this.hasSwitched = new Uint8Array(block.members.length);
    this.top = block.top;
    this.status = new Uint8Array(block.members.length);
  }

  /** At time 0, and as its phase begins: a member that was standing by must still be called. */
  begin(wasStandingBy: (member: Block) => boolean): void {
    const { members } = this.block;
    this.shortSince = Infinity;
    for (let place = 0; place < members.length; place++)
      this.set(place, !this.gate.revert && wasStandingBy(members[place]) ? DORMANT : OUT);
  }

  private set(place: number, status: number): void {
    const member = this.block.members[place];
    this.status[place] = status;
    if (member.isIdle === (status !== RUNNING)) return;
    member.isIdle = status !== RUNNING;
    this.hasSwitched[place] = 1;
    tellOf(this.history.on.duty, member);
  }

  fill(): void {
    const { status, gate } = this;
    const { members } = this.block;
    let short = gate.need;
    for (let place = 0; place < members.length; place++) {
      if (members[place].isDown) this.set(place, OUT);
      else if (status[place] === RUNNING) short--;
    }
    for (let place = 0; place < members.length; place++) {
      if (status[place] !== OUT || members[place].isDown) continue;
      const relieved = short === 0 && gate.revert ? status.lastIndexOf(RUNNING) : NONE;
      if (relieved > place) {
        this.set(relieved, DORMANT);
        short++;
      }
      this.set(place, short > 0 ? RUNNING : DORMANT);
      if (short > 0) short--;
    }
    for (let place = 0; place < members.length && short > 0; place++) {
      if (status[place] !== DORMANT || members[place].isDown) continue;
      if (gate.startFailure > 0) this.tryToStart(place);
      this.set(place, members[place].isDown ? OUT : RUNNING);
      if (status[place] === RUNNING) short--;
    }
    this.shortSince = short > 0 ? Math.min(this.shortSince, this.history.agenda.now) : Infinity;
  }

  setPaces(): void {
    const { history, assets, hasSwitched } = this;
    for (let place = 0; place < assets.length; place++) {
      if (hasSwitched[place] === 1 || history.recorder) setPaces(history, assets[place]);
      hasSwitched[place] = 0;
    }
  }

  /** A failure to start falls on any of the member's working items alike. */
  private tryToStart(place: number): void {
    const { history } = this;
    const { fails, fallsOn } = this.starts[place];
    if (!history.happens(fails, this.gate.startFailure, this.gate, place)) return;
    let block: Block | undefined = this.block.members[place];
    while (block && !block.asset) {
      const working: Block[] = block.members.filter(({ isDown }) => !isDown);
      block = working[Math.floor(history.draws.uniform(fallsOn) * working.length)];
    }
    if (block?.asset?.unit.start) history.fail(block.asset, block.asset.unit.start);
  }
}

/** Standby blocks: the first `need` members run, and a spare is called when one of them goes down. */
export const standby: Rule = (plant) => {
  const { root, units } = plant.system;
  const gates = gatesIn(root).filter(({ type }) => type === "standby");
  if (gates.length === 0) return undefined;
  const startsOf = (gate: Gate): Start[] =>
    gate.of.map((member) => {
      const own = unitsIn(member);
      const key = own.map((unit) => units[unit].key).join("\n");
      return {
        fails: plant.chanceStream(`${key}\nstart ${callsOn(key)}`, gate.startFailure),
        fallsOn: plant.chanceStream(`${key}\nstart falls on`, own.length > 1 ? gate.startFailure / 2 : 0),
      };
    });
  // A spare in two blocks starts in each on luck of its own.
  const calls = new Map<string, number>();
  const callsOn = (key: string): number => calls.set(key, (calls.get(key) ?? 0) + 1).get(key) ?? 0;
  const starts = new Map(gates.map((gate) => [gate, gate.startFailure > 0 ? startsOf(gate) : []]));
  const isContested = units.some(({ item }) => item.exclusive);

  return (history) => {
    const { on, structure } = history;
    const blocks = structure.blocks.map((block) =>
      block.gate?.type === "standby"
        ? new StandbyBlock(history, block, block.gate, starts.get(block.gate) ?? [])
        : undefined,
    );
    const all = blocks.flatMap((block) => block ?? []).reverse();
    const disturbed: StandbyBlock[] = [];
    const disturb = (standbyBlock: StandbyBlock | undefined): void => {
      if (!standbyBlock || standbyBlock.isDisturbed) return;
      standbyBlock.isDisturbed = true;
      disturbed.push(standbyBlock);
    };
    /** The block disturbed last goes first, but an exclusive spare goes to the block that has waited longest. */
    const takeNext = (): StandbyBlock | undefined => {
      if (isContested)
        disturbed.sort((a, b) => Number(a.shortSince < b.shortSince) - Number(a.shortSince > b.shortSince));
      return disturbed.pop();
    };
    const begin = (wasStandingBy: (member: Block) => boolean): void => {
      for (const standbyBlock of all) {
        standbyBlock.begin(wasStandingBy);
        disturb(standbyBlock);
      }
    };

    on.reset.push(() => {
      for (let left = disturbed.pop(); left; left = disturbed.pop()) left.isDisturbed = false;
      begin(() => false);
    });
    on.phase.push(() => begin((member) => history.agenda.now > 0 && member.assets().every(({ standsBy }) => standsBy)));
    on.changed.push((changed) => {
      for (let block = changed.parent; block; block = block.parent) disturb(blocks[block.index]);
    });
    on.changeOver.push(() => {
      while (disturbed.length > 0) {
        const next = takeNext();
        if (!next) return;
        next.isDisturbed = false;
        if (next.top === structure.top) next.fill();
        next.setPaces();
      }
    });
  };
};
