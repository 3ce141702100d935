import { gatesIn, hasPartialCapacity } from "../../system/system";
import type { Draws } from "../random/draws";
import { Accounts } from "./accounts";
import { Ageing } from "./ageing";
import { Agenda } from "./agenda";
import { Outages } from "./outages";
import type { Plant } from "./plant";
import { Production } from "./production";
import type { Recorder } from "./recorder";
import { Standby } from "./standby";
import { Structure } from "./structure";

/** The units in service: keeps everything that depends on whether they are up in step. */
export class Fleet {
  readonly agenda: Agenda;
  readonly accounts: Accounts;
  readonly ageing: Ageing;
  readonly structure: Structure;
  readonly outages: Outages;
  readonly standby: Standby | undefined;
  private readonly production: Production | undefined;

  constructor(
    readonly plant: Plant,
    readonly draws: Draws,
    readonly recorder: Recorder | undefined,
    failToStart: (unit: number) => void,
  ) {
    const { system } = plant;
    this.agenda = new Agenda(plant);
    this.accounts = new Accounts(system, this.agenda);
    this.ageing = new Ageing(plant, this.agenda, draws);
    this.structure = new Structure(system);
    this.outages = new Outages(plant, this.agenda, this.structure, this.accounts, recorder);
    const hasStandby = gatesIn(system.root).some(({ type }) => type === "standby");
    this.standby = hasStandby
      ? new Standby(plant, this.structure, this.ageing, draws, recorder, failToStart)
      : undefined;
    this.production = hasPartialCapacity(system) ? new Production(system, this.structure, this.standby) : undefined;
    recorder?.follow(this.agenda);
  }

  get hasDependents(): boolean {
    return this.standby !== undefined || this.production !== undefined;
  }

  reset(): void {
    this.draws.nextHistory();
    this.agenda.reset();
    this.structure.reset();
    this.outages.reset();
    this.accounts.profit = 0;
    this.standby?.reset();
    this.ageing.reset();
    this.production?.reset();
    this.settle();
  }

  /** For a unit that is up and whose ageing has been paused. */
  takeDown(unit: number, state: number, cause: number): void {
    this.outages.takeDown(unit, state, cause);
    this.standby?.touch(unit);
    this.production?.touch(unit);
  }

  bringUp(unit: number): void {
    this.outages.bringUp(unit);
    this.ageing.resume(unit);
    this.standby?.touch(unit);
    this.production?.touch(unit);
  }

  /** After each event: calls on spares, and takes the new production. */
  settle(): void {
    this.standby?.settle();
    const { production, outages } = this;
    if (!production) return;
    production.update();
    if (production.flow[0] === outages.flow) return;
    outages.settle();
    outages.flow = production.flow[0];
  }
}
