import { compareText } from "@meantime/model";

export const HOUR_MS = 3_600_000;

/** Times are milliseconds since 1970. */
export interface FieldAsset {
  externalId: string;
  assetClass?: string | null;
  installedAt?: number | null;
  retiredAt?: number | null;
}

export interface FieldOrder {
  asset: string;
  kind: "corrective" | "replacement" | "preventive" | "other";
  status: "open" | "done" | "cancelled";
  component?: string | null;
  mode?: string | null;
  reportedAt?: number | null;
  startedAt?: number | null;
  finishedAt?: number | null;
  repairHours?: number | null;
  downtimeHours?: number | null;
}

/** An order placed in time: the asset stopped at `at` and was back at `back`. */
interface Visit {
  order: FieldOrder;
  at: number;
  back: number;
}

export interface Period {
  from: number;
  until: number;
}

/** Which records to use, and what renews an asset. */
export interface Selection {
  assetClass?: string | null;
  asset?: string | null;
  /** A component or a failure mode. */
  mode?: string | null;
  from?: number | null;
  until?: number | null;
  preventiveRenews?: boolean | null;
  repairRenewsAll?: boolean | null;
}

function visitOf(order: FieldOrder): Visit {
  const { kind, reportedAt, startedAt, finishedAt } = order;
  const hours = order.downtimeHours ?? order.repairHours;
  const begun = startedAt ?? (finishedAt == null ? undefined : finishedAt - (hours ?? 0) * HOUR_MS);
  // Planned work stops the asset when it starts, however long before it was ordered.
  const at = kind === "corrective" ? Math.min(reportedAt ?? Infinity, begun ?? Infinity) : (begun ?? reportedAt ?? 0);
  const back = order.downtimeHours == null && finishedAt != null ? finishedAt : at + (hours ?? 0) * HOUR_MS;
  return { order, at, back: Math.max(at, back) };
}

/** A class with at least so many orders shows by its silence where its own records end. */
const TELLING_ORDERS = 30;
const TELLING_GAPS = 15;

/** Assets and their work orders, indexed for the analyses. */
export class FieldRecords {
  private readonly visits = new Map<string, Visit[]>();
  private readonly byId: Map<string, FieldAsset>;
  private readonly periods = new Map<string | null, Period & { orders: number }>();
  private readonly whole: Period;

  /** `recorded` is the span of all records, where `orders` are only some of them. Nothing after `now` has happened. */
  constructor(assets: readonly FieldAsset[], orders: Iterable<FieldOrder>, now = Infinity, recorded?: Period) {
    this.byId = new Map(assets.map((asset) => [asset.externalId, asset]));
    for (const order of orders) {
      const visit = visitOf(order);
      if (!this.byId.has(order.asset)) this.byId.set(order.asset, { externalId: order.asset });
      if (!this.visits.get(order.asset)?.push(visit)) this.visits.set(order.asset, [visit]);
      if (order.status === "cancelled" || visit.at > now) continue;
      const group = this.byId.get(order.asset)?.assetClass ?? null;
      const { from = Infinity, until = -Infinity, orders: count = 0 } = this.periods.get(group) ?? {};
      this.periods.set(group, {
        from: Math.min(from, visit.at),
        until: Math.max(until, Math.min(now, visit.back)),
        orders: count + 1,
      });
    }
    // At the same moment, a failure comes before the replacement that mends it.
    const rank = ({ order }: Visit): number => (order.kind === "corrective" ? 0 : 1);
    for (const visits of this.visits.values())
      visits.sort((a, b) => a.at - b.at || rank(a) - rank(b) || b.back - a.back);
    const spans = [...this.periods.values(), ...(recorded ? [recorded] : [])];
    this.whole = spans.reduce((a, b) => ({ from: Math.min(a.from, b.from), until: Math.max(a.until, b.until) }), {
      from: Infinity,
      until: -Infinity,
    });
  }

  assets({ assetClass, asset, mode }: Selection): FieldAsset[] {
    if (asset != null) return [this.byId.get(asset)].flatMap((found) => found ?? []);
    const all = [...this.byId.values()];
    if (assetClass != null) return all.filter((one) => one.assetClass === assetClass);
    // A class whose orders never name a component may not have one, and would only dilute its rate.
    const having = all.filter((one) => mode != null && this.visitsTo(one).some(({ order }) => names(order, mode)));
    const classes = new Set(having.map((one) => one.assetClass ?? null));
    return classes.size === 0 ? all : all.filter((one) => classes.has(one.assetClass ?? null));
  }

  /** Each class and mode that has failed, and the same across all classes. */
  series(): { assetClass: string | null; mode: string | null }[] {
    const found = new Set<string>();
    const classes = new Set([...this.byId.values()].map(({ assetClass }) => assetClass ?? null));
    for (const assetClass of classes) found.add(JSON.stringify([assetClass, null]));
    for (const [asset, visits] of this.visits) {
      const groups = classes.size > 1 ? [null, this.byId.get(asset)?.assetClass] : classes;
      for (const { order } of visits.filter(
        ({ order }) => order.kind === "corrective" && order.status !== "cancelled",
      )) {
        for (const group of groups)
          for (const mode of [null, order.component, order.mode]) found.add(JSON.stringify([group, mode]));
      }
    }
    const order = (key: string): string => key.replaceAll("null", "!");
    return [...found]
      .sort((a, b) => compareText(order(a), order(b)))
      .map((key) => ({ assetClass: JSON.parse(key)[0], mode: JSON.parse(key)[1] }));
  }

  visitsTo({ externalId }: FieldAsset): readonly Visit[] {
    return this.visits.get(externalId) ?? [];
  }

  /** When an asset was watched: while records were kept, and it was in service. It may be empty. */
  periodOf(asset: FieldAsset, { from, until }: Selection): Period {
    const own = this.periods.get(asset.assetClass ?? null);
    const silence =
      own && own.orders >= TELLING_ORDERS ? (TELLING_GAPS * (own.until - own.from)) / own.orders : Infinity;
    const edge = (side: keyof Period): number =>
      (own && Math.abs(own[side] - this.whole[side]) > silence ? own : this.whole)[side];
    return {
      from: Math.max(from ?? edge("from"), asset.installedAt ?? -Infinity),
      until: Math.min(until ?? edge("until"), asset.retiredAt ?? Infinity),
    };
  }
}

/** A study may name one of SAP's codes, which are kept as "C/GROUP/CODE", by the code alone. */
const isCalled = (name: string | null | undefined, wanted: string): boolean =>
  name === wanted || (name?.[1] === "/" && name.endsWith(`/${wanted}`) && name.length > wanted.length + 3);

export const names = ({ component, mode }: FieldOrder, wanted: string): boolean =>
  isCalled(component, wanted) || isCalled(mode, wanted);

/** The different things, among the assets' failures, that one name stands for. */
export function meaningsOf(records: FieldRecords, selection: Selection): string[] {
  const wanted = selection.mode;
  if (wanted == null) return [];
  const failures = records
    .assets(selection)
    .flatMap((asset) => records.visitsTo(asset).filter(({ order }) => order.kind === "corrective"));
  const meanings = failures.flatMap(({ order: { component, mode } }) => {
    if (isCalled(component, wanted)) return [`the component "${component}"`];
    return isCalled(mode, wanted) ? [`the mode "${mode}"`] : [];
  });
  return [...new Set(meanings)].sort(compareText);
}
