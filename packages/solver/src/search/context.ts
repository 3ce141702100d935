import {
  type Goal,
  isWithin,
  type Option,
  resolveStudy,
  type Study,
  type StudyDocument,
  StudyError,
  suggest,
} from "@meantime/model";
import { analyse } from "../analyses";
import { checkFeasibility, type OptionFigures } from "../compare/feasibility";
import { GOALS } from "../compare/goals";
import { log2, pow } from "../math/elementary";
import { sum } from "../math/sorted";
import type { Progress } from "../progress";
import { resolveSettings, type Settings, type SolveSettings } from "../settings";
import type { WorkResult } from "../work/result";
import { compile } from "../work/simulation/compile";
import { MAX_EVENTS, REPLICATES } from "../work/simulation/job";
import { TimeDistributions } from "../work/simulation/random/streams";
import { hasWork } from "../work/system/build";
import { Work } from "../work/work";
import type { SearchSteps } from "./steps";
import { Trial } from "./trial";

const MOST_DEFAULT_HISTORIES = pow(2, 17);
const MOST_WARNINGS = 5;
const LONG_LISTS = ["items", "curve", "meanCurve", "years"];

export function refuse(key: string, message: string, fix?: string): never {
  throw new StudyError([{ path: key ? `/search/${key}` : "/search", message, ...(fix ? { fix } : {}) }]);
}

/** What the steps of one search share. It solves variants of the study, with only the analyses that the question needs. */
export class SearchContext {
  readonly study: Study;
  readonly settings: Settings;
  readonly goal: Goal;
  /** From the solves, each once. */
  readonly warnings = new Set<string>();
  /** For each simulated solve, once `allow` has been called. */
  histories = REPLICATES;
  historiesSimulated = 0;
  /** The paths in an option's result that somebody will read. */
  private readonly followed: string[];
  private step = 0;
  private progress: Progress = { fraction: 0, message: "Starting" };

  constructor(
    readonly document: StudyDocument,
    settings: SolveSettings,
    private readonly onProgress: (progress: Progress) => void = () => {},
    private readonly steps?: SearchSteps,
  ) {
    this.settings = resolveSettings(settings);
    this.study = resolveStudy(document);
    const works = this.study.options.some(({ model }) => hasWork(model));
    this.goal = works || GOALS[this.study.goal].isMoney ? this.study.goal : "cost";
    this.followed = this.study.require.map(({ result }) => result);
  }

  /** Where the goal stands in an option's result. */
  get goalPath(): string {
    if (!this.study.options.some(({ model }) => hasWork(model))) return "/investment";
    return `/work/${GOALS[this.goal].key}`;
  }

  /** Whether the goal, the requirements and the followed figures need nothing but the expected work. */
  get readsOnlyWork(): boolean {
    return this.followed.every((path) => isWithin(path, "/work") || path === "/investment");
  }

  follow(...paths: string[]): void {
    this.followed.push(...paths);
  }

  optionNamed(id: string, key: string): Option {
    const ids = this.study.options.map((option) => option.id);
    return this.study.options[ids.indexOf(id)] ?? refuse(key, `There is no option "${id}".`, suggest(id, ids));
  }

  nameOf(id: string | null): string {
    return this.study.options.find((option) => option.id === id)?.name ?? "no option";
  }

  /** Shares out `events` among that many solves of these options, by the models alone. */
  allow(events: number, solves: number, options: Option[] = this.study.options, least = REPLICATES): void {
    const distributions = new TimeDistributions();
    const each = sum(options.map(({ model }) => (hasWork(model) ? compile(model, distributions).events : 0)));
    const afforded = Math.min(MOST_DEFAULT_HISTORIES, events / (solves * each));
    this.histories = this.settings.histories ?? Math.max(least, pow(2, Math.floor(log2(afforded))));
    if (this.settings.histories !== undefined && this.histories * solves * each > MAX_EVENTS) {
      const most = Math.floor(MAX_EVENTS / (solves * each));
      const message = `${solves} solves of ${this.histories} histories are past the limit of ${MAX_EVENTS} events.`;
      refuse("settings/histories", message, `Ask for at most ${most} histories.`);
    }
  }

  /** The fraction never falls. */
  report(fraction: number, message: string = this.progress.message): void {
    this.progress = { fraction: Math.min(1, Math.max(fraction, this.progress.fraction)), message };
    this.onProgress(this.progress);
  }

  /** Takes a step, unless an earlier attempt at this search has. */
  private once<Value>(take: () => Value): Value {
    const step = this.step++;
    const recalled = this.steps?.recall(step) as Value | undefined;
    if (recalled !== undefined) return recalled;
    const value = take();
    this.steps?.keep(step, value);
    return value;
  }

  /** Without the long lists that nobody will read, of which a search would otherwise hold thousands. */
  private trimmed(work: WorkResult): WorkResult {
    const isRead = (key: string): boolean => this.followed.some((path) => isWithin(path, `/work/${key}`));
    return {
      ...work,
      ...Object.fromEntries(LONG_LISTS.filter((key) => !isRead(key)).map((key) => [key, []])),
      sampleHistory: { until: 0, system: [], items: [], events: [] },
    };
  }

  /** Everything but the expected work, or nothing if nobody will read it. */
  analyse(option: Option): OptionFigures {
    const { id, name, investment } = option;
    // Without cut sets, a fault tree gives only its probability.
    const cutSets = this.followed.some(
      (path) => isWithin(path, "/faultTrees") && !/^(\/[^/]*){2}\/probability$/.test(path),
    );
    return {
      id,
      name,
      investment,
      ...(!this.readsOnlyWork && this.once(() => analyse(option, { ...this.settings, cutSets }))),
    };
  }

  /** Solves the options together, so that the simulated ones share their luck. They are left unchecked. */
  compute(options: Option[], overrides: SolveSettings = {}): Trial<OptionFigures> {
    const settings = { ...this.settings, histories: this.histories, explain: false, ...overrides };
    const explains = settings.explain || this.followed.some((path) => isWithin(path, "/work/explanation"));
    const { works, errors } = this.once(() => {
      const work = new Work({ ...this.study, options, claims: [] }, settings, () => this.report(0), this.followed);
      const { simulation } = work;
      if (simulation) {
        const run = simulation.createRunner();
        for (const index of simulation.missing(simulation.outcomes, simulation.job.stages[0].blocks)) {
          simulation.add(index, run(index));
          this.report(0);
        }
      }
      return {
        works: options
          .map((option) => work.resultOf(option, !explains))
          .map((result) => result && this.trimmed(result)),
        errors: options.map((a, place) => options.slice(0, place + 1).map((b) => work.pairedError(a.id, b.id))),
      };
    });
    const results = options.map(({ id, name, investment }, place) => {
      const work = works[place];
      this.historiesSimulated += work?.histories ?? 0;
      return { id, name, investment, ...(work ? { work } : {}) };
    });
    const places = new Map(options.map(({ id }, place) => [id, place]));
    return new Trial(results, this.goal, (a, b) => {
      const [first, second] = [a, b].map((id) => places.get(id) ?? -1);
      return errors[Math.max(first, second)]?.[Math.min(first, second)];
    });
  }

  /** Solves variants of the study together, and judges each by its own budget and requirements. */
  solve(studies: Study[], overrides: SolveSettings = {}): Trial[] {
    const key = (variant: number, id: string): string => (studies.length === 1 ? id : `${id} (${variant + 1})`);
    const all = this.compute(
      studies.flatMap(({ options }, variant) => options.map((option) => ({ ...option, id: key(variant, option.id) }))),
      overrides,
    );
    let next = 0;
    return studies.map((study) => {
      const computed = study.options.map(() => all.results[next++]);
      this.note(computed);
      const unchecked = study.options.map((option, place) => ({ ...computed[place], ...this.analyse(option) }));
      return all.subset(computed, checkFeasibility(study, unchecked));
    });
  }

  /** Passes on the first few warnings of the solves. */
  note(results: OptionFigures[]): void {
    for (const { work } of results) {
      for (const [place, warning] of work?.warnings.entries() ?? []) {
        // A search that reads the reliability has it simulated, and one that does not has no use for this warning.
        const matters = work?.warningCodes?.[place] !== "reliability-not-exact";
        if (matters && this.warnings.size < MOST_WARNINGS) this.warnings.add(warning);
      }
    }
  }
}
