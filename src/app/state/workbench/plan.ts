// What lies beneath the open draft, and which of that must be calculated here because a draft lies beneath it in turn.
import { shallow } from "zustand/shallow";
import type { MetricSummary } from "../../../answers/metric";
import { NameIndex, tidyMetricName } from "../../../answers/names";
import type { FormulaVersion } from "../../../api/formulas";
import type { CatalogReply } from "../../../api/metrics";
import type { OtherFormula } from "../../../preview/messages";
import type { Draft } from "../drafts/draft";
import { catalogOf } from "../drafts/follow-renames";
import { allowedTexts } from "../drafts/run-request";
import { type DraftedCatalog, readableDrafts, summaryOf, usesOf } from "./drafted-catalog";

/** The open draft, or a metric beneath it. */
export interface Member {
  name: string;
  uses: string[];
  draft?: Draft;
  /** For a formula without a draft, once the saved ones are loaded. */
  saved?: FormulaVersion;
  /** It is a draft, or reads one, so its stored answers won't do. */
  isAffected: boolean;
  mayRun: boolean;
}

export interface Plan {
  catalog: DraftedCatalog;
  own: Member;
  /** Each comes after those that it reads. */
  beneath: Map<string, Member>;
  /** Every other draft that can be read, by name. */
  drafts: Map<string, Draft>;
  /** They must run for the draft to have results, and nobody has asked for that yet. */
  waiting: Member[];
  isLive: boolean;
}

export interface Sources {
  reply: CatalogReply;
  saved?: FormulaVersion[];
}

export class Planner {
  private stored?: { reply: CatalogReply; index: NameIndex<MetricSummary> };
  private drafted?: { key: string; catalog: DraftedCatalog };

  plan(draft: Draft, others: Draft[], { reply, saved = [] }: Sources): Plan {
    if (this.stored?.reply !== reply) {
      this.stored = { reply, index: new NameIndex(reply.metrics) };
      this.drafted = undefined;
    }
    const { index } = this.stored;
    const name = index.get(draft.name)?.name ?? tidyMetricName(draft.name);
    const drafts = readableDrafts(index, [draft, ...others]);
    // Most edits leave a metric's summary as it is, and so the catalog.
    const summaries = [...drafts]
      .map(([one, its]) => summaryOf(one, its, index))
      .filter((summary) => !shallow(summary, index.get(summary.name)));
    const key = JSON.stringify(summaries);
    const changed = new Set(summaries.map((summary) => summary.name));
    if (this.drafted?.key !== key)
      this.drafted = {
        key,
        catalog: catalogOf(reply, [...summaries, ...reply.metrics.filter((metric) => !changed.has(metric.name))]),
      };
    const { catalog } = this.drafted;
    drafts.delete(name);

    const versions = new Map(saved.map((version) => [version.name, version]));
    const allowed = allowedTexts.getState();
    const beneath = new Map<string, Member>();
    const seen = new Set([name]);
    const visit = (input: string): void => {
      if (seen.has(input)) return;
      seen.add(input);
      const its = drafts.get(input);
      const version = its ? undefined : versions.get(input);
      const uses = its ? usesOf(its, catalog) : (reply.uses[input] ?? []);
      uses.forEach(visit);
      beneath.set(input, {
        name: input,
        uses,
        draft: its,
        saved: version,
        isAffected: its !== undefined || uses.some((used) => beneath.get(used)?.isAffected),
        mayRun: its ? its.live : version !== undefined && allowed.get(input) === version.text,
      });
    };
    const own = { name, uses: usesOf(draft, catalog), draft, isAffected: true, mayRun: draft.live };
    own.uses.forEach(visit);
    const waiting = [...beneath.values()].filter(({ isAffected, mayRun }) => isAffected && !mayRun);
    return { catalog, own, beneath, drafts, waiting, isLive: draft.live && !waiting.length };
  }
}

export function draftsBeneath({ beneath }: Plan): Draft[] {
  return [...beneath.values()].flatMap(({ draft }) => draft ?? []);
}

/** What the preview is told of the other formulas. It gets the text only of those that may run. */
export function otherFormulas({ catalog, beneath, drafts, isLive }: Plan): OtherFormula[] {
  const affected = [...beneath.values()].filter(({ isAffected }) => isAffected);
  const elsewhere = [...drafts].filter(([name, { baseVersion }]) => !baseVersion && !beneath.has(name));
  const metric = (name: string): MetricSummary => catalog.metrics.get(name) as MetricSummary;
  return [
    ...affected.map(({ name, uses, draft, saved }) => {
      const content = isLive ? (draft ?? saved) : undefined;
      const formula = content && {
        text: content.text,
        shortNames: draft?.shortNames ?? {},
        applicability: content.applicability,
      };
      return { metric: metric(name), uses, formula };
    }),
    ...elsewhere.map(([name]) => ({ metric: metric(name), uses: [] })),
  ];
}
