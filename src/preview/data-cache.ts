// The worker's copy of the data. A column is fetched once, and kept until its stamp changes or it falls out of use.
import { type Catalog, Companies } from "../answers/catalog";
import type { Column } from "../answers/column";
import type { Applicability, MetricSummary } from "../answers/metric";
import { NameIndex } from "../answers/names";
import type { CatalogReply } from "../api/metrics";
import { type Gathered, gatherInSteps } from "../calculate/gather";
import { gatheringKey, metricsRead } from "../calculate/readings";
import type { Validator } from "../files/rules/check-rules";
import type { Rule } from "../files/rules/rule";
import type { Reference } from "../formula/syntax/references";
import { pause } from "./pacing";

export type ColumnKind = "answers" | "relationships";

export interface CompiledRules {
  rules: Rule[];
  validators: Validator[];
}

export interface Backend {
  companies(stamp: string): Promise<string[]>;
  column(metric: MetricSummary, kind: ColumnKind): Promise<Column>;
  rules(): Promise<CompiledRules>;
}

export interface LoadedCatalog extends Catalog {
  metrics: NameIndex<MetricSummary>;
  uses: CatalogReply["uses"];
}

/** Beyond those in use, so that deleting a reference and undoing it costs nothing. */
const SPARE_COLUMNS = 4;

export class DataCache {
  private companies?: { stamp: string; list: Companies };
  private readonly columns = new Map<string, Promise<Column>>();
  private gathering?: { key: string; catalog: Catalog; result: Promise<Gathered>; stop: AbortController };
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
    const list =
      this.companies?.stamp === stamp ? this.companies.list : new Companies(await this.backend.companies(stamp));
    this.companies = { stamp, list };
    this.compiledRules = undefined;
    return { companies: list, metrics: new NameIndex(metrics), groups: new NameIndex(groups), years, regions, uses };
  }

  rules(): Promise<CompiledRules> {
    this.compiledRules ??= this.backend.rules();
    return this.compiledRules;
  }

  column(metric: MetricSummary, kind: ColumnKind = "answers"): Promise<Column> {
    const key = `${kind} ${metric.stamp}`;
    const column = this.columns.get(key) ?? this.backend.column(metric, kind);
    // Set again, to stand last among the recently used.
    this.columns.delete(key);
    this.columns.set(key, column);
    column.catch(() => this.columns.delete(key));
    return column;
  }

  /** It goes on through edits that leave the references alone. */
  gathered(references: Reference[], catalog: LoadedCatalog, applicability: Applicability): Promise<Gathered> {
    const key = gatheringKey(references, applicability);
    if (this.gathering?.key !== key || this.gathering.catalog !== catalog) {
      this.gathering?.stop.abort();
      const stop = new AbortController();
      const result = this.gather(references, catalog, applicability, stop.signal);
      this.gathering = { key, catalog, result, stop };
      result.catch(() => {
        if (this.gathering?.result === result) this.gathering = undefined;
      });
    }
    return this.gathering.result;
  }

  private async gather(
    references: Reference[],
    catalog: LoadedCatalog,
    applicability: Applicability,
    signal: AbortSignal,
  ): Promise<Gathered> {
    const read = metricsRead(references);
    const load = async (kind: ColumnKind): Promise<(name: string) => Column> => {
      const columns = await Promise.all(
        read[kind].map((name) => this.column(catalog.metrics.get(name) as MetricSummary, kind)),
      );
      return (name) => columns[read[kind].indexOf(name)];
    };
    const [answers, relationships] = await Promise.all([load("answers"), load("relationships")]);
    signal.throwIfAborted();
    const inUse = read.answers.length + read.relationships.length;
    for (const key of [...this.columns.keys()].slice(0, -(inUse + SPARE_COLUMNS))) this.columns.delete(key);
    const steps = gatherInSteps(references, { catalog, source: { answers, relationships } }, { applicability });
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      await pause(signal);
    }
  }
}
