// Where the downtime and the lost production go: by item, by what befalls it, and by what the time is spent on.
import { type Estimate, hasOwnProduction, type OptionResult, type ResultNode } from "@meantime/solver";
import { type Bars, type Cell, type Column, EMPTY, type Table, table, words } from "./parts";
import { figureCell, isExact, type Reading } from "./reading";

const MOST_BARS = 10;
/** A share of the loss that is below this is the dust of rounding. */
const ROUNDING = 1e-12;
const WAITING = ["delay", "waitingForCrew", "waitingForPart"];
const SHARE = { unit: "share", digits: 3 } as const;
const shareColumn = (title: string): Column => ({ title, unit: "%", numeric: true });

/** One option's breakdown, in lost production where the study has its own, and otherwise in downtime. */
export class Losses {
  private readonly explanation: ResultNode | undefined;
  private readonly key: "lostProduction" | "lostHours";
  private readonly total: number;

  constructor(
    private readonly reading: Reading,
    private readonly option: OptionResult,
  ) {
    const { work } = option;
    this.explanation = reading.node(option, "/work/explanation");
    this.key = work?.explanation?.lostProduction && hasOwnProduction(work) ? "lostProduction" : "lostHours";
    this.total = this.lossOf(this.explanation);
  }

  private lossOf(node: ResultNode | undefined): number {
    const loss = node?.child(this.key)?.estimate?.value ?? 0;
    return node === this.explanation || loss > ROUNDING * this.total ? loss : 0;
  }

  private share(part: number, whole = this.total): Cell {
    const share: Estimate | undefined = whole > 0 ? { value: part / whole, error: 0 } : undefined;
    const cell = figureCell(SHARE, share, this.reading.units, {});
    // Three digits of a thousandth would claim more than a simulation knows.
    return share ? { ...cell, text: (100 * share.value).toFixed(1) } : cell;
  }

  private largestFirst(nodes: ResultNode[]): ResultNode[] {
    return nodes.toSorted((a, b) => this.lossOf(b) - this.lossOf(a));
  }

  private get items(): ResultNode[] {
    return this.largestFirst(this.explanation?.child("items")?.children() ?? []);
  }

  private limited(title: string, columns: Column[], rows: Cell[][]): Table[] {
    const { extent } = this.reading;
    const leftOut = Math.max(0, rows.length - extent.rows);
    return table(title, columns, rows.slice(0, extent.rows), { about: this.reading.about(this.option), leftOut });
  }

  /** The items that cause most of the loss, with their shares as percentages. */
  leaders(most: number): { name: string; share: string }[] {
    const items = this.items.filter((item) => this.lossOf(item) > 0).slice(0, most);
    return items.map((item) => ({ name: item.name, share: `${Math.round((100 * this.lossOf(item)) / this.total)}%` }));
  }

  get noun(): string {
    return this.key === "lostProduction" ? "lost production" : "downtime";
  }

  bars(): Bars[] {
    const items = this.items.filter((item) => this.lossOf(item) > 0).slice(0, MOST_BARS);
    if (items.length < 2) return [];
    const bars = items.map((item, place) => {
      const { value, spread } = this.reading.cell(item.child(this.key));
      const text = `${this.share(this.lossOf(item)).text}%`;
      return { label: item.name, value: Number(value), spread, text, emphasised: place < 3 };
    });
    const { title, unit } = this.reading.column(items[0].child(this.key));
    const [about] = this.reading.about(this.option);
    return [
      { kind: "bars", title: `${title} by item, ${unit}${about ? `: ${about.name}` : ""}`, bars, fromZero: true },
    ];
  }

  /** Failures, tasks, downtime, availability, cost and share of the loss. Without a breakdown, only the first two. */
  byItem(): Table[] {
    const { reading, option } = this;
    const counts = new Map((reading.node(option, "/work/items")?.children() ?? []).map((item) => [item.step, item]));
    const items = this.items.length > 0 ? this.items : [...counts.values()];
    if (items.length === 0) return [];
    const isUsed = (list: ResultNode[], key: string): boolean => list.some((item) => item.child(key)?.estimate?.value);
    const counted = ["failures", "preventives"].filter((key) => isUsed([...counts.values()], key));
    const own = ["downHours", "availability", "cost", this.key].filter((key) => isUsed(this.items, key));
    const [sample] = counts.values();
    const columns = [
      { title: "Item" },
      ...counted.map((key) => reading.column(sample.child(key))),
      ...own.map((key) => reading.column(items[0].child(key))),
      shareColumn("Share of the loss"),
    ];
    const rows = items.map((item) => [
      words(item.name),
      ...counted.map((key) => reading.cell(counts.get(item.step)?.child(key), { exact: isExact(option) })),
      ...own.map((key) => reading.cell(item.child(key))),
      this.share(this.lossOf(item)),
    ]);
    return this.limited(this.items.length > 0 ? "Bad actors" : "Items", columns, rows);
  }

  /** Each failure mode and task, with the share of its loss that is spent waiting. Results of 0.1.0 have only modes. */
  byReason(): Table[] {
    const { reading } = this;
    const reasonsOf = (item: ResultNode): ResultNode[] =>
      item.child(item.child("reasons")?.value ? "reasons" : "modes")?.children() ?? [];
    const reasons = this.largestFirst(this.items.flatMap(reasonsOf)).filter((reason) => this.lossOf(reason) > 0);
    if (reasons.length === 0) return [];
    const waiting = (reason: ResultNode): Cell => {
      const lost = WAITING.reduce((sum, cause) => sum + this.lossOf(reason.child("causes")?.child(cause)), 0);
      return lost > 0 ? this.share(lost, this.lossOf(reason)) : EMPTY;
    };
    const columns = [
      { title: "Item" },
      { title: "Failure mode or task" },
      reading.column(reasons[0].child("count")),
      reading.column(reasons[0].child(this.key)),
      shareColumn("Share of the loss"),
      shareColumn("Of which waiting"),
    ];
    const rows = reasons.map((reason) => [
      words(reason.parent?.parent?.name ?? ""),
      words(reason.name),
      // Inspections lose time but are not counted.
      reason.child("count")?.estimate?.value === 0 ? EMPTY : reading.cell(reason.child("count")),
      reading.cell(reason.child(this.key)),
      this.share(this.lossOf(reason)),
      waiting(reason),
    ]);
    return this.limited("Loss by failure mode and task", columns, rows);
  }

  byCause(): Table[] {
    const { reading } = this;
    const list = this.explanation?.child("causes");
    const causes = this.largestFirst(list?.children() ?? []).filter((cause) => this.lossOf(cause) > 0);
    if (!list || causes.length === 0) return [];
    const columns = [{ title: "Cause" }, reading.column(causes[0].child(this.key)), shareColumn("Share of the loss")];
    const rows = causes.map((cause) => [
      words(cause.name),
      reading.cell(cause.child(this.key)),
      this.share(this.lossOf(cause)),
    ]);
    return this.limited(list.name, columns, rows);
  }
}
