// The worker's copy of the data. A column is fetched once, and kept until its stamp changes or it falls out of use.
import { type Alias, type Catalog, Companies } from "../../answers/catalog";
import { type AnswerSource, type Column, EMPTY_COLUMN } from "../../answers/column";
import { type Applicability, type MetricSummary, takesOverrides } from "../../answers/metric";
import { NameIndex } from "../../answers/names";
import { withPauses } from "../../answers/steps";
import type { Answer, CatalogReply } from "../../api/metrics";
import { type Data, type Gathered, gatherInSteps, selectionKey } from "../../calculate/gather/gather";
import { gatheringKey, metricsRead } from "../../calculate/gather/readings";
import type { Selection } from "../../calculate/gather/selection";
import type { Validator } from "../../files/rules/check-rules";
import type { Rule } from "../../files/rules/rule";
import { isCompanyList } from "../../formula/syntax/company-option";
import type { Reference } from "../../formula/syntax/references";
import { pause } from "../pacing";
import { Overrides } from "./overrides";

export type ColumnKind = "answers" | "relationships";

export interface CompiledRules {
  rules: Rule[];
  validators: Validator[];
}

export interface Backend {
  companies(stamp: string): Promise<string[]>;
  aliases(stamp: string): Promise<Alias[]>;
  column(metric: MetricSummary, kind: ColumnKind): Promise<Column>;
  /** The answers of a few companies. */
  partOfColumn(metric: MetricSummary, companies: number[]): Promise<Column>;
  overrides(metric: MetricSummary): Promise<Answer[]>;
  /** What the server would store, were the proposal approved. */
  proposedColumn(proposal: number, metric: string): Promise<Column>;
  rules(): Promise<CompiledRules>;
}

export interface LoadedCatalog extends Catalog {
  metrics: NameIndex<MetricSummary>;
  /** The metrics as the server has them, without any drafts. */
  stored: NameIndex<MetricSummary>;
  uses: CatalogReply["uses"];
}

export interface Loaded extends Data {
  catalog: LoadedCatalog;
  selections: Map<string, Selection>;
}

interface Gathering {
  key: string;
  catalog: Catalog;
  result: Promise<Gathered>;
  done?: Gathered;
  stop: AbortController;
}

/** Beyond those in use, so that deleting a reference and undoing it costs nothing. */
const SPARE_COLUMNS = 4;

const keyOf = ({ stamp }: MetricSummary, kind: ColumnKind = "answers"): string => `${kind} ${stamp}`;

export class DataCache {
  /** By stamp: the columns that come from drafts, and not from the server. */
  calculated = new Map<string, () => Promise<Column>>();
  private kept = new Set<string>();
  private readonly overridesByStamp = new Map<string, Promise<Overrides>>();
  private companies?: { stamp: string; list: Companies };
  private readonly columns = new Map<string, Promise<Column>>();
  private readonly arrived = new WeakSet<Promise<Column>>();
  private gathering?: Gathering;
  private selected?: { catalog: Catalog; selections: Map<string, Selection> };
  private compiledRules?: Promise<CompiledRules>;

  constructor(private readonly backend: Backend) {}

  async catalog({
    companiesStamp: stamp,
    metrics,
    groups,
    years,
    regions,
    uses,
  }: CatalogReply): Promise<LoadedCatalog> {
    const list = this.companies?.stamp === stamp ? this.companies.list : await this.fetchCompanies(stamp);
    this.companies = { stamp, list };
    this.compiledRules = undefined;
    this.overridesByStamp.clear();
    const stored = new NameIndex(metrics);
    return { companies: list, metrics: stored, stored, groups: new NameIndex(groups), years, regions, uses };
  }

  rules(): Promise<CompiledRules> {
    this.compiledRules ??= this.backend.rules();
    return this.compiledRules;
  }

  column(metric: MetricSummary, kind: ColumnKind = "answers"): Promise<Column> {
    const calculated = this.calculated.get(metric.stamp);
    if (calculated) return calculated();
    const key = keyOf(metric, kind);
    const column = this.columns.get(key) ?? this.backend.column(metric, kind);
    // Set again, to stand last among the recently used.
    this.columns.delete(key);
    this.columns.set(key, column);
    column.then(
      () => this.arrived.add(column),
      () => this.columns.delete(key),
    );
    return column;
  }

  /** Undefined unless it is stored as a hybrid. */
  async overrides(name: string, { stored, companies }: LoadedCatalog): Promise<Overrides | undefined> {
    const metric = stored.get(name);
    if (!metric || !takesOverrides(metric)) return undefined;
    const overrides =
      this.overridesByStamp.get(metric.stamp) ??
      this.backend.overrides(metric).then((answers) => new Overrides(answers, companies));
    this.overridesByStamp.set(metric.stamp, overrides);
    return overrides;
  }

  /** These stay, however many others are used. Those in `ahead` are fetched now, one after another. */
  keep(inUse: MetricSummary[], ahead: MetricSummary[]): void {
    const kept = new Set([...inUse, ...ahead].map((metric) => keyOf(metric)));
    this.kept = kept;
    const fetchAhead = async (): Promise<void> => {
      for (const metric of ahead) if (this.kept === kept && !this.columns.has(keyOf(metric))) await this.column(metric);
    };
    // A fault shows when the column is needed.
    fetchAhead().catch(() => undefined);
  }

  /** The columns that these references read. */
  async source(references: Reference[], catalog: LoadedCatalog): Promise<AnswerSource> {
    const read = metricsRead(references);
    const load = (kind: ColumnKind): Promise<Column[]> =>
      Promise.all(read[kind].map((name) => this.column(catalog.metrics.get(name) as MetricSummary, kind)));
    const [answers, relationships] = await Promise.all([load("answers"), load("relationships")]);
    return {
      answers: (name) => answers[read.answers.indexOf(name)],
      relationships: (name) => relationships[read.relationships.indexOf(name)],
    };
  }

  /** The same for the formula that is being edited. Columns that have fallen out of use are dropped. */
  async load(references: Reference[], catalog: LoadedCatalog): Promise<Loaded> {
    const source = await this.source(references, catalog);
    const read = metricsRead(references);
    const inUse = read.answers.length + read.relationships.length;
    const droppable = [...this.columns.keys()].filter((key) => !this.kept.has(key));
    for (const key of droppable.slice(0, -(inUse + SPARE_COLUMNS))) this.columns.delete(key);
    return { catalog, source, selections: this.selectionsFor(references, catalog) };
  }

  /** At least what these companies' rows read. Of a column that is still on its way, their part is fetched ahead. */
  async loadFor(references: Reference[], catalog: LoadedCatalog, companies: number[]): Promise<Loaded> {
    const metrics = metricsRead(references).answers.map((name) => catalog.metrics.get(name) as MetricSummary);
    const hasArrived = (metric: MetricSummary): boolean => this.arrived.has(this.column(metric));
    const isDrafted = metrics.some(({ stamp }) => this.calculated.has(stamp));
    if (isDrafted || references.some(({ company }) => isCompanyList(company)) || metrics.every(hasArrived))
      return this.load(references, catalog);
    const read = [
      ...companies,
      ...references.flatMap(({ company }) => (company.kind === "company" ? company.company.id : [])),
    ];
    const columns = await Promise.all(
      metrics.map((metric) => (hasArrived(metric) ? this.column(metric) : this.backend.partOfColumn(metric, read))),
    );
    const answers = (name: string): Column => columns[metrics.findIndex((metric) => metric.name === name)];
    return { catalog, source: { answers, relationships: () => EMPTY_COLUMN }, selections: new Map() };
  }

  /** The inputs of all rows, if they are ready. A gathering of other inputs is given up. */
  ready(references: Reference[], catalog: LoadedCatalog, applicability: Applicability): Gathered | undefined {
    if (this.gathering?.key === gatheringKey(references, applicability) && this.gathering.catalog === catalog)
      return this.gathering.done;
    this.gathering?.stop.abort();
    this.gathering = undefined;
    return undefined;
  }

  /** It goes on through edits that leave the references alone. */
  gathered(references: Reference[], loaded: Loaded, applicability: Applicability): Promise<Gathered> {
    this.ready(references, loaded.catalog, applicability);
    if (!this.gathering) {
      const stop = new AbortController();
      const steps = gatherInSteps(references, loaded, { applicability, selections: loaded.selections });
      const result = withPauses(steps, () => pause(stop.signal));
      const gathering: Gathering = {
        key: gatheringKey(references, applicability),
        catalog: loaded.catalog,
        result,
        stop,
      };
      this.gathering = gathering;
      result.then(
        (done) => Object.assign(gathering, { done }),
        () => {
          if (this.gathering === gathering) this.gathering = undefined;
        },
      );
    }
    return this.gathering.result;
  }

  private async fetchCompanies(stamp: string): Promise<Companies> {
    const [names, aliases] = await Promise.all([this.backend.companies(stamp), this.backend.aliases(stamp)]);
    return new Companies(names, aliases).prepare();
  }

  /** A reference that an edit leaves alone keeps its shared lists, and the sandbox what it has worked out from them. */
  private selectionsFor(references: Reference[], catalog: LoadedCatalog): Map<string, Selection> {
    if (this.selected?.catalog !== catalog) this.selected = { catalog, selections: new Map() };
    const { selections } = this.selected;
    const inUse = new Set(references.map(selectionKey));
    for (const key of selections.keys()) if (!inUse.has(key)) selections.delete(key);
    return selections;
  }
}
