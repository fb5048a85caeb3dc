// One change to the store: the edits, then all that depends on them, in one transaction.
import type { Effect } from "../../api/common";
import type { StoredRule } from "../../api/data";
import { BreachTally, type Checker, checkerFor, describeBreaches, type Validator } from "../../files/rules/check-rules";
import { compileRules } from "../../files/rules/compile-rules";
import type { RuledMetric } from "../../files/rules/rule";
import type { Sandbox } from "../../sandbox/sandbox";
import { RequestError } from "../request-error";
import { AnswerWriter } from "../store/answer-writer";
import type { Db } from "../store/database";
import { logActivity, logValidation } from "../store/logs";
import type { StoredMetric } from "../store/metrics";
import { listRules } from "../store/rules";
import { touch } from "../store/settings";

/** What every job of the writer is given. */
export interface Context {
  db: Db;
  sandbox: Sandbox;
  progress(task: string, share?: number): void;
}

/** Beyond this many companies, calculating all of a formula is about as quick as a part. */
export const MOST_COMPANIES_SINGLY = 2000;

let compiled: { key: string; validators: Validator[] } | undefined;

export class Change {
  /** For each metric id, the companies whose answers or relationships have changed. */
  readonly changed = new Map<number, Set<number> | "all">();
  readonly breaches = new BreachTally();
  /** For the validation log: what was wrong apart from the rules. */
  readonly errors: string[] = [];
  private loadedRules?: StoredRule[];

  constructor(readonly context: Context) {}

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

  writeAnswers(metric: StoredMetric, work: (writer: AnswerWriter) => void): void {
    const writer = new AnswerWriter(this.db, metric);
    work(writer);
    writer.finish();
    if (!writer.companies.size) return;
    const earlier = this.changed.get(metric.id) ?? [];
    const companies =
      earlier === "all" || writer.companies.size > MOST_COMPANIES_SINGLY
        ? "all"
        : new Set([...earlier, ...writer.companies]);
    this.changed.set(metric.id, companies);
  }

  /** Throws if a blocking rule is broken. */
  effect(recalculated: Effect["recalculated"]): Effect {
    const breaches = this.breaches.list();
    const blocking = breaches.filter(({ severity }) => severity === "block");
    if (!blocking.length) return { recalculated, breaches };
    const diagnostics = blocking.map((group) => ({ line: 1, severity: "error", message: describeBreaches(group) }));
    throw new RequestError(422, `A rule blocks this. ${diagnostics[0].message}`, { diagnostics, breaches });
  }
}

export interface ChangeOptions {
  actor: string;
  /** For the logs: "Saved A+B". */
  what: string;
  /** Work it all out, then roll it back. */
  trial?: boolean;
  /** Enter it in the validation log, whatever comes of it. */
  validated?: boolean;
}

export async function applyChange<Result>(
  context: Context,
  { actor, what, trial, validated }: ChangeOptions,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const { db } = context;
  const change = new Change(context);
  const log = (blocked: boolean): void => {
    const breaches = change.breaches.list();
    const rules = change.rules.map(({ name, version }) => ({ name, version }));
    logValidation(db, {
      actor,
      subject: what,
      outcome: blocked ? "blocked" : breaches.length ? "warned" : "passed",
      rules,
      breaches,
      errors: change.errors.slice(0, 200),
    });
  };
  try {
    const result = await db.write(
      async () => {
        const value = await work(change);
        touch(db, "revision");
        logActivity(db, actor, what);
        if (validated) log(false);
        return value;
      },
      { trial },
    );
    if (validated && trial) await db.write(() => log(false));
    return result;
  } catch (thrown) {
    if (validated && thrown instanceof RequestError && thrown.status === 422) {
      if (!change.errors.length && !change.breaches.list().some(({ severity }) => severity === "block"))
        change.errors.push(thrown.message);
      await db.write(() => log(true));
    }
    throw thrown;
  }
}
