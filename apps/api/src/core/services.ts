import type { Finding } from "@meantime/solver";
import type { Response, Router } from "express";
import type { Logger } from "pino";
import type { Settings } from "../common/settings";
import type { Bus, Message } from "../database/bus";
import type { Database, ModelName, OwnedModel, Row, Transaction } from "../database/client";
import type { Loaders } from "../database/loaders";
import type { Permission } from "../generated/enums";
import type { Queue } from "../jobs/queue";

/** What one process shares among its requests and jobs. */
export interface Services {
  settings: Settings;
  log: Logger;
  db: Database;
  bus: Bus;
  queue: Queue;
  subjects: readonly Subject[];
  /** Where users reach the server, with no slash at the end. */
  origin: string;
  /** True in a thread that serves heavy requests, where a change may compute for long. */
  servesHeavyRequests?: boolean;
}

export interface Actor {
  /** Null for the operator and for the server's own work. */
  id: string | null;
  label: string;
  /** They act through an API token, and so perhaps not in person. */
  viaToken?: boolean;
}

export interface AuditRecord {
  /** Such as "run.started". */
  action: string;
  subjectId: string;
  projectId?: string;
  summary: string;
  details?: Record<string, unknown>;
}

/** One transaction in one workspace. Use only `tx` for queries inside it. */
export interface Change {
  tx: Transaction;
  services: Services;
  workspaceId: string;
  actor: Actor;
  audit(record: AuditRecord): void;
  /** Tells subscriptions, on commit. */
  publish(topic: string, message?: Message): Promise<void>;
  /** Calls every subject's listener inside this transaction. */
  emit<Name extends keyof DomainEvents>(name: Name, event: DomainEvents[Name]): Promise<void>;
  /** The process may die first, so a sweep must be able to make up for it. */
  afterCommit(task: () => Promise<unknown>): void;
  /** Only in a change that reads and computes without the workspace's lock: takes it, before the first write that others could see. */
  beforeWriting?(): Promise<void>;
}

/** Other subjects add theirs by declaration merging. */
export interface DomainEvents {
  /** On the main line or in a draft: see `revision.branch`. */
  revisionSaved: { project: Row<"Project">; revision: Row<"Revision"> };
  draftMerged: { project: Row<"Project">; draft: Row<"Draft"> };
  /** Succeeded, failed or cancelled. */
  runFinished: { run: Row<"Run"> };
  /** Its status changed; `from` is null when it is new. */
  decisionChanged: { decision: Row<"Decision">; from: Row<"Decision">["status"] | null };
}

export interface Job {
  name: string;
  concurrency: number;
  /** May be called twice for one id. The signal aborts when the worker stops. */
  handle(id: string, signal: AbortSignal): Promise<void>;
}

/** A GET route at /download/PATH, where the path's `:id` names a row of `model`. */
export interface Download {
  path: string;
  model: OwnedModel | Extract<ModelName, "Workspace">;
  needs: Permission;
  send(services: Services, id: string, response: Response): Promise<void>;
}

export interface SealedSecret {
  /** Such as "webhook". */
  kind: string;
  destination: string;
  text: string;
}

/** A part of the API. Its GraphQL types register themselves when its folder's index is imported. */
export interface Subject {
  name: string;
  downloads?: Download[];
  /** Other HTTP routes, which must decide access themselves. */
  routes?(router: Router, services: Services): void;
  jobs?(services: Services): Job[];
  /** Runs in every worker at start and every few seconds: requeue lost jobs, start due ones, tidy up. */
  sweep?(services: Services): Promise<void>;
  /** What it keeps encrypted with the server's key, so that a wrong key is noticed. */
  sealed?(db: Database): Promise<SealedSecret[]>;
  listeners?: { [Name in keyof DomainEvents]?: (change: Change, event: DomainEvents[Name]) => Promise<void> };
  /** Returns those of a run's findings that are still open, that is, not waived. */
  openFindings?(load: Loaders, run: Row<"Run">, findings: Finding[]): Promise<Finding[]>;
}
