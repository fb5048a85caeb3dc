// Other drafts, as metrics of the catalog. One that is calculated here gets a stamp for its text and its inputs'
// stamps, so after a change only what lies above it is calculated again.
import { type Column, EMPTY_COLUMN } from "../../answers/column";
import type { MetricSummary } from "../../answers/metric";
import { NameIndex } from "../../answers/names";
import { answersOf, calculate, type Refusal, refusalsIn } from "../../calculate/run/calculate";
import { dependencyOrder, dependencyRefusal } from "../../calculate/run/dependency-order";
import { type Analysis, analyse } from "../../formula/analyse";
import { SandboxRefusal } from "../../sandbox/limits";
import type { Sandbox } from "../../sandbox/sandbox";
import type { Edit, OtherFormula } from "../messages";
import type { DataCache, LoadedCatalog } from "./data-cache";
import { RefusedDraft } from "./refused-draft";

interface Entry {
  basis: string;
  stamp: string;
  stop: AbortController;
  column?: Promise<Column>;
}

/** The columns beneath a tree are fetched ahead as long as they hold no more answers than this, about 100 MB. */
const MOST_ANSWERS_AHEAD = 5_000_000;

export class Drafted {
  private last?: { stored: LoadedCatalog; key: string; catalog: LoadedCatalog };
  private entries = new Map<string, Entry>();
  private stamps = 0;
  /** Each formula's last analysis, which holds for as long as the metrics keep their names, types and units. */
  private analyses = { shapes: "", byName: new Map<string, { key: string; analysis: Analysis }>() };

  constructor(
    private readonly sandbox: Sandbox,
    private readonly data: DataCache,
  ) {}

  /** The same catalog for as long as the other drafts are the same. */
  catalogFor(stored: LoadedCatalog, { name, others = [], ahead = [] }: Edit): LoadedCatalog {
    const key = JSON.stringify([others.length && name, others, ahead]);
    if (this.last?.stored === stored && this.last.key === key) return this.last.catalog;
    const earlier = this.last?.stored === stored ? this.entries : new Map<string, Entry>();
    const catalog = this.withDrafts(stored, name, others, earlier);
    const reshaped = others
      .map(({ metric }) => metric)
      .filter(({ name: one, valueType, unit = "" }) => {
        const known = stored.metrics.get(one);
        return known?.valueType !== valueType || (known.unit ?? "") !== unit;
      });
    const shapes = JSON.stringify([
      catalog.metrics.items.length,
      reshaped.map((metric) => [metric.name, metric.valueType, metric.unit]),
    ]);
    if (this.last?.stored !== stored || this.analyses.shapes !== shapes) this.analyses = { shapes, byName: new Map() };
    this.last = { stored, key, catalog };

    const summaries = (names: string[]): MetricSummary[] => names.flatMap((one) => stored.metrics.get(one) ?? []);
    const fetchedAhead = summaries(ahead.map((one) => one.name));
    const fits = fetchedAhead.reduce((sum, { answers }) => sum + answers, 0) <= MOST_ANSWERS_AHEAD;
    this.data.keep(summaries(others.flatMap(({ formula, uses }) => (formula ? uses : []))), fits ? fetchedAhead : []);
    void this.analyseAhead(ahead, catalog);
    return catalog;
  }

  private async analyseAhead(ahead: NonNullable<Edit["ahead"]>, catalog: LoadedCatalog): Promise<void> {
    const { last } = this;
    for (const { name, text } of ahead) {
      if (text === undefined || this.analyses.byName.has(name)) continue;
      await new Promise((resolve) => setTimeout(resolve));
      if (this.last !== last) return;
      this.analysis(name, { text, shortNames: {} }, catalog);
    }
  }

  /** `slot` names the formula, so that only its last text is kept. */
  analysis(slot: string, { text, shortNames }: Pick<Edit, "text" | "shortNames">, catalog: LoadedCatalog): Analysis {
    const { byName } = this.analyses;
    const key = JSON.stringify([text, shortNames]);
    const known = byName.get(slot);
    const analysis = known?.key === key ? known.analysis : analyse(text, catalog, shortNames);
    byName.set(slot, { key, analysis });
    return analysis;
  }

  private withDrafts(
    stored: LoadedCatalog,
    own: string,
    others: OtherFormula[],
    earlier: Map<string, Entry>,
  ): LoadedCatalog {
    const byName = new Map(others.map((other) => [other.metric.name, other]));
    const summaries = new Map(stored.metrics.items.map((metric) => [metric.name, metric]));
    const { order, loops } = dependencyOrder(new Map(others.map(({ metric, uses }) => [metric.name, uses])));
    const entries = new Map<string, Entry>();
    const columns = new Map<string, () => Promise<Column>>([["", async () => EMPTY_COLUMN]]);
    for (const name of order) {
      const { metric, uses, formula } = byName.get(name) as OtherFormula;
      if (!formula) {
        if (!summaries.has(name)) summaries.set(name, { ...metric, stamp: "" });
        continue;
      }
      const basis = JSON.stringify([formula, uses.map((input) => [input, summaries.get(input)?.stamp])]);
      const known = earlier.get(name);
      const entry =
        known?.basis === basis ? known : { basis, stamp: `draft ${++this.stamps}`, stop: new AbortController() };
      entries.set(name, entry);
      summaries.set(name, { ...metric, stamp: entry.stamp, refusal: undefined });
      columns.set(entry.stamp, () => {
        entry.column ??= this.calculate(name, formula, loops.get(name), catalog, entry);
        return entry.column;
      });
    }
    for (const [name, entry] of this.entries) if (entries.get(name) !== entry) entry.stop.abort();
    this.entries = entries;
    this.data.calculated = columns;
    // Another draft may read this one, which makes a loop and not an unknown name.
    if (!stored.metrics.get(own) && others.some(({ uses }) => uses.includes(own)))
      summaries.set(own, { name: own, valueType: "Free Text", isFormula: true, answers: 0, stamp: "" });
    const uses = { ...stored.uses, ...Object.fromEntries(others.map((other) => [other.metric.name, other.uses])) };
    const catalog: LoadedCatalog = others.length
      ? { ...stored, metrics: new NameIndex([...summaries.values()]), uses }
      : stored;
    return catalog;
  }

  private async calculate(
    name: string,
    { text, shortNames, applicability }: NonNullable<OtherFormula["formula"]>,
    loop: string[] | undefined,
    catalog: LoadedCatalog,
    entry: Entry,
  ): Promise<Column> {
    const refused = (refusal: Refusal): Error => new RefusedDraft(name, refusal);
    const { signal } = entry.stop;
    const analysis = this.analysis(name, { text, shortNames }, catalog);
    const { program } = analysis;
    if (!program) throw refused(refusalsIn(analysis)[0]);
    const blocked = dependencyRefusal(program, loop, (input) => catalog.metrics.get(input)?.refusal !== undefined);
    if (blocked) throw refused(blocked);
    try {
      const [source, overrides] = await Promise.all([
        this.data.source(program.references, catalog),
        this.data.overrides(name, catalog),
      ]);
      signal.throwIfAborted();
      const result = await calculate(
        this.sandbox,
        program,
        { catalog, source },
        { applicability, overrides: overrides?.column, signal },
      );
      if ("refusal" in result) throw refused(result.refusal);
      return answersOf(result);
    } catch (thrown) {
      // A column that could not be fetched is asked for again.
      if (!(thrown instanceof SandboxRefusal)) entry.column = undefined;
      throw thrown;
    }
  }
}
