// Saving formulas: one, or several as one, all or nothing.

import { nameKey, tidyMetricName } from "../../answers/names";
import { counted, someOf } from "../../answers/wording";
import { contentOf } from "../../api/content";
import type { Impact, Saved, SaveSeveral } from "../../api/formulas";
import type { ProposedFormula } from "../../api/proposals";
import type { Counts } from "../../calculate/run/calculate";
import { RefusedError } from "../errors";
import { Sha256 } from "../sha256";
import type { Db } from "../store/database";
import { type Signed, storedFailures } from "../store/formulas";
import { findMetric, type StoredMetric } from "../store/metrics";
import { applyChange, type Change, type Context } from "./change";
import { completed, putFormula, requireBase, vet } from "./new-version";
import { recalculate } from "./recalculate";
import { refusedFormula } from "./refused-formula";

const MOST_FAILURES_LISTED = 50;

type Vetted = Awaited<ReturnType<typeof vet>> & { metric: StoredMetric };

/** "the formula A+B", or "3 formulas: A+B, A+C and A+D" */
export function describeFormulas(formulas: { name: string }[]): string {
  const names = formulas.map(({ name }) => name);
  return names.length === 1 ? `the formula ${names[0]}` : `${counted(names.length, "formula")}: ${someOf(names)}`;
}

function totalsOf(db: Db, vetted: Vetted[]): Pick<Impact, "counts" | "tests" | "warnings" | "failures"> {
  const all = <Item>(itemsOf: (one: Vetted) => Item[]): Item[] =>
    vetted.flatMap((one) =>
      itemsOf(one).map((item) => (vetted.length > 1 ? { metric: one.metric.name, ...item } : item)),
    );
  const sum = (kind: keyof Counts): number => vetted.reduce((total, { counts }) => total + counts[kind], 0);
  return {
    counts: { known: sum("known"), unknown: sum("unknown"), empty: sum("empty"), failed: sum("failed") },
    tests: all(({ tests }) => tests),
    warnings: all(({ warnings }) => warnings),
    failures: all(({ metric }) => storedFailures(db, metric).failures).slice(0, MOST_FAILURES_LISTED),
  };
}

/** Stores versions and recalculates. With `fingerprinted`, the impact's fingerprint covers every changed answer. */
export async function confirm(
  change: Change,
  formulas: ProposedFormula[],
  signed: Signed,
  fingerprinted = false,
): Promise<Saved> {
  const digest = new Sha256();
  const stored = formulas.map((formula) => {
    const content = contentOf(formula);
    const { metric, version } = putFormula(change, formula.name, content, signed);
    digest.update(JSON.stringify([metric.name, version, content]));
    return { name: metric.name, version, text: content.text };
  });
  const tests = new Map(stored.map(({ name }, index) => [name, formulas[index].tests]));
  const vetted: Vetted[] = [];
  const recalculated = await recalculate(change, {
    digest: fingerprinted ? digest : undefined,
    async inspect(recalculation): Promise<void> {
      const { metric } = recalculation.formula;
      const own = tests.get(metric.name);
      if (own) vetted.push({ metric, ...(await vet(change, recalculation, own)) });
    },
  });
  const totals = totalsOf(change.db, vetted);
  const broken = recalculated
    .filter(({ metric }) => !tests.has(metric))
    .reduce((sum, { newFailures, refusal }) => sum + newFailures + (refusal ? 1 : 0), 0);
  const effect = change.effect(recalculated);
  const impact = {
    ...effect,
    ...totals,
    formulas: vetted.map(({ metric }) => metric.name),
    toAcknowledge: totals.counts.failed + broken,
    fingerprint: digest.update(JSON.stringify([effect, totals.counts])).hex(),
  };
  return { ...stored[0], formulas: stored, impact };
}

/** The formulas of a request, each with all its fields. Throws unless each is based on today's version. */
export function requestedFormulas(db: Db, { formulas }: SaveSeveral): ProposedFormula[] {
  const keys = formulas.map(({ name }) => nameKey(name));
  const twice = formulas.find((_, index) => keys.indexOf(keys[index]) < index);
  if (twice)
    throw refusedFormula(twice.name, [{ line: 1, severity: "error", message: "Two of the formulas have this name." }]);
  return formulas.map(({ name, baseVersion, ...given }) => {
    requireBase(db, name, baseVersion);
    return { name: findMetric(db, name)?.name ?? tidyMetricName(name), baseVersion, ...completed(db, name, given) };
  });
}

export interface SaveOptions {
  trial?: boolean;
  /** For the validation log; a preview is not logged. */
  what?: string;
  /** More formulas to save with them, whatever versions those are based on. */
  beside?: ProposedFormula[];
}

export function saveFormulas(
  context: Context,
  actor: string,
  request: SaveSeveral,
  { trial, what, beside = [] }: SaveOptions = {},
): Promise<Saved> {
  return applyChange(
    context,
    {
      actor,
      what: what ?? `Saved ${describeFormulas(request.formulas)}`,
      trial,
      validated: !trial || what !== undefined,
    },
    async (change) => {
      const formulas = [...requestedFormulas(change.db, request), ...beside];
      const saved = await confirm(change, formulas, { author: actor, note: request.note ?? "" });
      const { toAcknowledge, failures } = saved.impact;
      if (toAcknowledge > (request.maxFailures ?? toAcknowledge)) {
        const message = `This would leave ${counted(toAcknowledge, "failing row or broken formula", "failing rows or broken formulas")}, which is more than was acknowledged.`;
        throw new RefusedError(message, {
          diagnostics: [{ metric: failures[0]?.metric, line: failures[0]?.line ?? 1, severity: "error", message }],
        });
      }
      return saved;
    },
  );
}
