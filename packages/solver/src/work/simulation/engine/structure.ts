import { hasPath } from "@meantime/model";
import type { Gate, Node, System } from "../../system/system";
import type { Asset } from "./asset";
import { UNSET } from "./states";

/** A network of up to so many links has few enough states for all that occur to be remembered. */
export const REMEMBERED_LINKS = 20;

const NO_MEMBERS: readonly Block[] = [];

/**
 * A gate of the block diagram, or one place of an asset in it. Its state is kept by counting, so a change climbs only
 * as far as it flips gates. Invariant: the list from `firstFallen` holds just its members that are down.
 */
export class Block {
  /** For an asset's place, 1 while the asset is down. */
  fallenCount = 0;
  /** How many members may be down while it is up. Rules move it: a tank that holds something allows one more. */
  allowed = 0;
  isDown = false;
  firstFallen: Block | undefined = undefined;
  nextFallen: Block | undefined = undefined;
  previousFallen: Block | undefined = undefined;
  /** For an asset's place, the next that it has. */
  nextPlace: Block | undefined = undefined;
  private readonly isNetwork: boolean;
  private readonly normallyAllowed: number;
  readonly parent: Block | undefined;

  /** In `Structure.blocks`. */
  readonly index: number;
  readonly gate: Gate | undefined;
  readonly asset: Asset | undefined;
  members: readonly Block[];
  /** It is a member of a standby block that is not running. */
  isIdle: boolean;
  /** Multiplies the speed at which everything in it ages. */
  load: number;
  /** While the system is down, its share of the blame. */
  blame: number;
  /** For a network: whether each set of broken links that has been seen, as bits, cuts it. */
  private cuts: Map<number, boolean> | undefined;

  /** As in `Asset`, the fields that every failure reads come first. */
  constructor(index: number, parent: Block | undefined, gate: Gate | undefined, asset: Asset | undefined) {
    this.isNetwork = gate?.type === "network";
    this.normallyAllowed = gate ? gate.of.length - (this.isNetwork ? 0 : gate.partLoad ? 1 : gate.need) : 0;
    this.parent = parent;
    this.index = index;
    this.gate = gate;
    this.asset = asset;
    this.members = NO_MEMBERS;
    this.isIdle = false;
    this.load = 1;
    this.blame = UNSET;
    this.cuts = undefined;
  }

  reset(): void {
    this.fallenCount = 0;
    this.firstFallen = undefined;
    this.allowed = this.normallyAllowed;
    this.isDown = false;
  }

  private fails(): boolean {
    return this.fallenCount > this.allowed || (this.isNetwork === true && this.isCut());
  }

  private isCut(): boolean {
    const network = this.gate?.network;
    if (this.fallenCount === 0 || !network) return false;
    let broken = 0;
    for (let link = this.firstFallen; link; link = link.nextFallen) broken |= 1 << this.members.indexOf(link);
    this.cuts ??= new Map();
    const known = this.members.length <= REMEMBERED_LINKS ? this.cuts.get(broken) : undefined;
    const isCut = known ?? !hasPath(network, (link) => !this.members[link].isDown);
    if (known === undefined && this.members.length <= REMEMBERED_LINKS) this.cuts.set(broken, isCut);
    return isCut;
  }

  /** The block goes down, and with it each gate above that cannot do without it. */
  fall(): void {
    const { parent } = this;
    this.isDown = true;
    if (parent === undefined) return;
    const { firstFallen } = parent;
    this.previousFallen = undefined;
    this.nextFallen = firstFallen;
    if (firstFallen !== undefined) firstFallen.previousFallen = this;
    parent.firstFallen = this;
    parent.fallenCount++;
    if (parent.isDown === false && parent.fails()) parent.fall();
  }

  /** The block comes back, and with it each gate above that lacked only it. */
  rise(): void {
    const { parent, previousFallen, nextFallen } = this;
    this.isDown = false;
    if (parent === undefined) return;
    if (previousFallen !== undefined) previousFallen.nextFallen = nextFallen;
    else parent.firstFallen = nextFallen;
    if (nextFallen !== undefined) nextFallen.previousFallen = previousFallen;
    parent.fallenCount--;
    if (parent.isDown === true && !parent.fails()) parent.rise();
  }

  /** Changes how many members may be down. */
  allow(more: number): void {
    this.allowed += more;
    if (this.isDown === this.fails()) return;
    if (this.isDown) this.rise();
    else this.fall();
  }

  /** It is down though it could work, because another block has the use of it. */
  get isWithheld(): boolean {
    return this.allowed < 0 && this.fallenCount <= this.normallyAllowed;
  }

  /** For a block that is down: whether that is in part the fault of this member, which is down too. */
  blames(member: Block): boolean {
    const network = this.gate?.network;
    if (!network) return !member.isWithheld;
    // A broken link does not matter if working links lead round it, from the source or to the sink.
    const { from, to, bothWays } = network.links[this.members.indexOf(member)];
    const leads = (source: number, sink: number): boolean =>
      hasPath({ source, sink, links: network.links }, (link) => !this.members[link].isDown);
    const isNeeded = (start: number, end: number): boolean =>
      !leads(network.source, end) && !leads(start, network.sink) && !leads(start, end);
    return isNeeded(from, to) || (bothWays && isNeeded(to, from));
  }

  /** The block itself and all within it. */
  all(): Block[] {
    return [this, ...this.members.flatMap((member) => member.all())];
  }

  assets(): Asset[] {
    return [...new Set(this.all().flatMap(({ asset }) => asset ?? []))];
  }

  get top(): Block {
    return this.parent ? this.parent.top : this;
  }
}

/** The block diagrams of a system: one, or one for each phase of a mission. */
export class Structure {
  readonly tops: Block[];
  /** The diagram that counts now. */
  top: Block;
  /** Each before its members. */
  readonly blocks: Block[] = [];
  /** Those whose `isIdle` or `load` a rule may change. */
  private readonly onDuty: Block[];

  constructor({ root }: System, assets: Asset[]) {
    const add = (node: Node, parent?: Block): Block => {
      const isUnit = typeof node === "number";
      const block = new Block(this.blocks.length, parent, isUnit ? undefined : node, isUnit ? assets[node] : undefined);
      this.blocks.push(block);
      if (!isUnit) block.members = node.of.map((member) => add(member, block));
      return block;
    };
    this.tops = (root.type === "phases" ? root.of : [root]).map((node) => add(node));
    this.top = this.tops[0];
    for (const block of this.blocks.toReversed()) {
      if (!block.asset) continue;
      block.nextPlace = block.asset.firstPlace;
      block.asset.firstPlace = block;
    }
    this.onDuty = this.blocks.filter(({ gate, parent }) => parent?.gate?.type === "standby" || gate?.loadExponent);
  }

  reset(): void {
    const { blocks, onDuty } = this;
    for (let index = 0; index < blocks.length; index++) blocks[index].reset();
    for (let index = 0; index < onDuty.length; index++) {
      onDuty[index].isIdle = false;
      onDuty[index].load = 1;
    }
  }

  lose(asset: Asset): void {
    for (let place = asset.firstPlace; place !== undefined; place = place.nextPlace) {
      place.fallenCount = 1;
      if (place.isDown === false && place.allowed < 1) place.fall();
    }
  }

  regain(asset: Asset): void {
    for (let place = asset.firstPlace; place !== undefined; place = place.nextPlace) {
      place.fallenCount = 0;
      if (place.isDown === true && place.allowed >= 0) place.rise();
    }
  }
}
