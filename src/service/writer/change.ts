// One change to the store: the edits, then all that depends on them, in one transaction.
import type { Effect } from "../../api/common";
import type { StoredRule } from "../../api/data";
import type { Role } from "../../api/roles";
import {
  type Breach,
  BreachTally,
  type Checker,
  checkerFor,
  describeBreaches,
  excused,
  type Validator,
} from "../../files/rules/check-rules";
import { compileRules } from "../../files/rules/compile-rules";
import type { Rule, RuledMetric, RuleSubject } from "../../files/rules/rule";
import type { Sandbox } from "../../sandbox/sandbox";
import { RefusedError } from "../errors";
import { describeParts } from "../history/describe-parts";
import { completeActivity, logActivity } from "../store/activity";
import { AnswerWriter } from "../store/answer-writer";
import type { StoredCatalog } from "../store/catalog";
import { type CellKind, CellRecorder, countCells } from "../store/changed-cells";
import type { Db } from "../store/database";
import type { StoredMetric } from "../store/metrics";
import { type ChangedPart, type Outline, partsOf, recordParts, startOutline } from "../store/outline";
import { listRules } from "../store/rules";
import { touch } from "../store/settings";
import { logValidation } from "../store/validations";
import { keepMeanings, namesToKeep } from "./keep-meanings";

/** What every job of the writer is given. */
export interface Context {
  db: Db;
  sandbox: Sandbox;
  /** Throws once the job is cancelled, so long work calls it often. */
  progress(task: string, share?: number): void;
  /** Aborts then too, for work that waits. */
  signal?: AbortSignal;
  /** For the log: a fault that the job could work around. */
  warn(message: string): void;
}

/** Beyond this many companies, calculating all of a formula is about as quick as a part. */
export const MOST_COMPANIES_SINGLY = 2000;

let compiled: { key: string; validators: Validator[] } | undefined;

/** Only an admin changes these directly. */
function skipsReview({ kind, before, after }: ChangedPart): boolean {
  return kind === "metric" ? before?.version !== after?.version : kind === "rule" || kind === "years";
}

export class Change {
  /** For each metric id, the companies whose answers, overrides or relationships have changed. */
  readonly changed = new Map<number, Set<number> | "all">();
  readonly breaches = new BreachTally();
  /** For the validation log: what was wrong apart from the rules. */
  readonly errors: string[] = [];
  /** The ids of the formulas that get a text of their own in this change. */
  readonly authored = new Set<number>();
  private readonly namesBefore?: StoredCatalog;
  /** Which rules only warn of results, since these were stored before. */
  excuses: (rule: Rule) => boolean = () => false;
  readonly activity: number;
  /** Present while a change of data is being recorded. */
  private outline?: Outline;
  private loadedRules?: StoredRule[];
  /** By metric and kind, while `recordTogether` runs. */
  private heldRecorders?: Map<string, CellRecorder>;

  /** To be made inside the transaction. */
  constructor(
    readonly context: Context,
    private readonly options: ChangeOptions,
  ) {
    this.activity = logActivity(context.db, options.actor, options.what);
    this.namesBefore = namesToKeep(context.db);
    if (options.undoRole || options.rename) this.outline = startOutline(context.db);
  }

  get actor(): string {
    return this.options.actor;
  }

  /** Its line in the activity. */
  get what(): string {
    return this.options.what;
  }

  get isTrial(): boolean {
    return this.options.trial === true;
  }

  get db(): Db {
    return this.context.db;
  }

  /** Read on first use, so that a change may bring rules of its own. */
  get rules(): StoredRule[] {
    this.loadedRules ??= listRules(this.db);
    return this.loadedRules;
  }

  get validators(): Validator[] {
    const key = JSON.stringify(this.rules);
    if (compiled?.key !== key) compiled = { key, validators: compileRules(this.rules) };
    return compiled.validators;
  }

  checker(metric: RuledMetric, calculated = false): Checker | undefined {
    return checkerFor(metric, this.rules, this.validators, calculated);
  }

  addResultBreach(metric: string, subject: RuleSubject, breach: Breach): void {
    this.breaches.add(metric, "result", subject, this.excuses(breach.rule) ? excused(breach) : breach);
  }

  recorder(metric: StoredMetric, kind: CellKind = "answers"): CellRecorder | undefined {
    const isRecorded = metric.isFormula && kind === "answers" ? this.options.recordsResults : this.outline;
    if (!isRecorded) return undefined;
    const key = `${metric.id} ${kind}`;
    const recorder = this.heldRecorders?.get(key) ?? new CellRecorder(this.db, this.activity, metric, kind);
    recorder.isHeld = this.heldRecorders !== undefined;
    this.heldRecorders?.set(key, recorder);
    return recorder;
  }

  /** For many small writes. A new recorder for each would read back all that the earlier ones recorded. */
  recordTogether<Result>(work: () => Result): Result {
    const recorders = new Map<string, CellRecorder>();
    this.heldRecorders = recorders;
    const result = work();
    this.heldRecorders = undefined;
    for (const recorder of recorders.values()) {
      recorder.isHeld = false;
      recorder.finish();
    }
    return result;
  }

  /** What comes after this follows from the edits, and is no part of their record. */
  endEdits(): void {
    const { db, outline, options, activity, authored, namesBefore: before } = this;
    this.outline = undefined;
    if (outline) this.record(outline);
    if (before) keepMeanings(db, { activity, before, authored, author: options.actor, note: options.rename?.note });
  }

  /** What the edits changed apart from answers. */
  describeOthers(): string[] {
    return describeParts(this.db, partsOf(this.db, this.activity), this.options.trial ? "planned" : "done");
  }

  private record(outline: Outline): void {
    const { db, activity, options } = this;
    recordParts(db, activity, outline);
    if (!options.undoRole) return;
    const parts = partsOf(db, activity);
    const undoRole = parts.some(skipsReview) ? "admin" : options.undoRole;
    const isEmpty = !parts.length && !countCells(db, activity).size;
    completeActivity(db, activity, { reason: options.reason, undoRole: isEmpty ? undefined : undoRole });
  }

  writeAnswers(metric: StoredMetric, work: (writer: AnswerWriter) => void): void {
    const writer = new AnswerWriter(this.db, metric, this.recorder(metric));
    work(writer);
    writer.finish();
    this.markChanged(metric, writer.companies);
  }

  markChanged({ id }: StoredMetric, companies: Set<number>): void {
    if (!companies.size) return;
    const earlier = this.changed.get(id) ?? new Set<number>();
    if (earlier === "all" || companies.size > MOST_COMPANIES_SINGLY) this.changed.set(id, "all");
    else {
      for (const company of companies) earlier.add(company);
      this.changed.set(id, earlier);
    }
  }

  /** Throws if a blocking rule is broken. */
  effect(recalculated: Effect["recalculated"]): Effect {
    const breaches = this.breaches.list();
    const blocking = breaches.filter(({ severity }) => severity === "block");
    const { undoRole, trial } = this.options;
    if (!blocking.length) return { recalculated, breaches, ...(undoRole && !trial && { activity: this.activity }) };
    const diagnostics = blocking.map((group) => ({ line: 1, severity: "error", message: describeBreaches(group) }));
    throw new RefusedError(`A rule blocks this. ${diagnostics[0].message}`, { diagnostics, breaches });
  }
}

const ROWS_BETWEEN_REPORTS = 5000;

/** For a loop over rows, to call with each: it tells the task now and then, and so lets the job be cancelled. */
export function stepper({ context }: Change, task: string, total?: number): () => void {
  let done = 0;
  return () => {
    if (done++ % ROWS_BETWEEN_REPORTS === 0) context.progress(task, total && done / total);
  };
}

export interface ChangeOptions {
  actor: string;
  /** For the logs: "Saved A+B". */
  what: string;
  /** Work it all out, then roll it back. */
  trial?: boolean;
  /** Enter it in the validation log, whatever comes of it. */
  validated?: boolean;
  /** Makes it a change of data: all of it is recorded, and this role may undo it. */
  undoRole?: Role;
  /** It renames a metric. That has no undo, but is recorded. The note is for the formulas that follow the name. */
  rename?: { note: string };
  /** The results that it changes are recorded, since no edit explains them. */
  recordsResults?: boolean;
  reason?: string;
}

function logOutcome(change: Change, { actor, what }: ChangeOptions, blocked: boolean): void {
  const breaches = change.breaches.list();
  logValidation(change.db, {
    actor,
    subject: what,
    outcome: blocked ? "blocked" : breaches.length ? "warned" : "passed",
    rules: change.rules.map(({ name, version }) => ({ name, version })),
    breaches,
    errors: change.errors.slice(0, 200),
  });
}

export async function applyChange<Result>(
  context: Context,
  options: ChangeOptions,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const { db } = context;
  const { trial, validated } = options;
  let change: Change | undefined;
  const log = (blocked: boolean): void => change && logOutcome(change, options, blocked);
  try {
    const result = await db.write(
      async () => {
        change = new Change(context, options);
        const value = await work(change);
        touch(db, "revision");
        if (validated) log(false);
        // The last moment to cancel.
        context.progress("Finishing");
        return value;
      },
      { trial },
    );
    if (validated && trial) await db.write(() => log(false));
    return result;
  } catch (thrown) {
    if (validated && change && thrown instanceof RefusedError) {
      if (!change.errors.length && !change.breaches.list().some(({ severity }) => severity === "block"))
        change.errors.push(thrown.message);
      await db.write(() => log(true));
    }
    throw thrown;
  }
}
