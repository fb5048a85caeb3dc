// Holds what the files say, compactly and uninterpreted, until all are read: a metric's type and its decimal mark
// follow from all of its values.
import type { Companies, Regions } from "../../answers/catalog";
import type { CompanyDetails, Identifier } from "../../answers/company-details";
import { isBlankName, nameKey, tidyMetricName, tidyName } from "../../answers/names";
import type { Value } from "../../answers/values";
import { formatNumber } from "../../answers/wording";
import type { Definition } from "../../formula/assist/wikirate-definition";
import type { Choices } from "../choices";
import { isFormulaFile } from "../formula-files";
import type { FormulaProperties } from "../formula-properties";
import { MAX_ANSWERS } from "../limits";
import { FileError, Problems } from "../problems";
import type { Rule } from "../rules/rule";
import type { MetricEntry } from "../schemas";
import type { TablePreview } from "../table-preview";
import { readYear } from "./numbers";
import { detached } from "./source-file";
import { Spellings } from "./spellings";
import { StagedCompanies } from "./staged-companies";
import { type Origin, StagedRows } from "./staged-rows";
import { nameProblem, textProblem, valueProblem } from "./storable";

/** Which rows are overrides is known only later, and the comments of all others would fill the memory. */
const MOST_COMMENTS = 200_000;

export interface StagedMetric {
  entry: MetricEntry;
  /** The file that declared it, or else first named it. */
  file: string;
  answers: StagedRows;
  relationships: StagedRows;
  /** What Wikirate's files say of how it is calculated. */
  definition?: StagedDefinition;
}

export interface StagedDefinition extends Definition {
  file: string;
  row: number;
  /** Its applicability, as written. */
  years: string[];
  groups: string[];
}

export interface RawRow {
  metric: string;
  company: string;
  year: string | number;
  value: Value;
  source?: string;
  reason?: string;
  /** Wikirate's word for a reason. */
  comment?: string;
  /** Makes it a relationship. */
  object?: string;
  /** The company's. */
  identifiers?: Identifier[];
}

/** The companies that a store holds already. */
export interface KnownCompanies {
  companies: Pick<Companies, "get" | "items">;
  details(): CompanyDetails[];
}

export class Staging {
  readonly problems = new Problems();
  readonly origins: Origin[] = [];
  readonly previews: TablePreview[] = [];
  /** What the choices of columns and sheets can have meant. */
  readonly usedColumns = new Set<string>();
  readonly sheetNames: string[] = [];
  readonly companies = new StagedCompanies((name) => {
    const problem = nameProblem("company", name, this.current);
    if (problem) throw new FileError(problem);
    return this.current;
  });
  readonly sources: string[] = [];
  readonly groups = new Map<string, { name: string; members: Set<number> }>();
  readonly rules = new Map<string, Rule>();
  readonly regions: Regions = {};
  years?: Set<number>;
  /** The files that stand beside exported formulas. */
  readonly formulaFolders: { origin: Origin; properties: FormulaProperties }[] = [];
  /** Wikirate's ids, by which its API names a relationship's metric. */
  readonly metricsById = new Map<number, string>();
  private readonly metricSpellings = new Spellings<StagedMetric>();
  private sourceCodes = new Map<string, number>();
  private resumed?: Origin;
  private total = 0;
  private comments = 0;

  constructor(
    readonly choices: Choices,
    readonly knownCompanies?: KnownCompanies,
  ) {}

  get metrics(): StagedMetric[] {
    return [...this.metricSpellings.byKey.values()];
  }

  /** The file that is being staged. */
  private get current(): Origin {
    return this.resumed ?? this.origins[this.origins.length - 1];
  }

  /** For a file that is staged once all the others are. */
  resume(origin: Origin): void {
    this.resumed = origin;
  }

  open(name: string, facts: Partial<Origin>): Origin {
    const origin: Origin = {
      name,
      layout: "",
      rows: 0,
      leftOut: [],
      order: this.origins.length,
      machineWritten: false,
      semicolons: false,
      exact: false,
      ...facts,
    };
    this.origins.push(origin);
    return origin;
  }

  company(name: string): number {
    return this.companies.idOf(name);
  }

  metric(name: string, file: string): StagedMetric {
    return this.metricSpellings.find(name, (text) => ({
      entry: { name: tidyMetricName(text) },
      file,
      answers: new StagedRows(),
      relationships: new StagedRows(),
    }));
  }

  forget(metric: StagedMetric): void {
    this.metricSpellings.delete(metric.entry.name);
  }

  /** Several files may each tell a part of a metric's properties, but not contradict each other. */
  declare(entry: MetricEntry, file: string, row?: number): void {
    const metric = this.metric(entry.name, file);
    const known: Record<string, unknown> = metric.entry;
    for (const [key, value] of Object.entries(entry)) {
      if (value === undefined || value === "" || key === "name") continue;
      const differs = known[key] !== undefined && JSON.stringify(known[key]) !== JSON.stringify(value);
      if (key === "options" || key === "licences" || key === "aliases")
        known[key] = [...new Set([...((known[key] as string[]) ?? []), ...(value as string[])])];
      // A formula's own files stand above a data set file's copy.
      else if (key === "formula" || key === "tests") known[key] = isFormulaFile(file) ? value : (known[key] ?? value);
      else if (differs && key !== "question" && key !== "inferred" && key !== "checksum") {
        this.problems.error(
          file,
          row,
          `The ${key} of ${metric.entry.name} is ${JSON.stringify(value).slice(0, 80)} here, but ${JSON.stringify(known[key]).slice(0, 80)} in ${metric.file}.`,
        );
      } else known[key] ??= value;
    }
    metric.entry.name = tidyMetricName(entry.name);
    metric.file = file;
    if (entry.wikirateId) this.metricsById.set(entry.wikirateId, entry.name);
  }

  group(name: string, members: string[], file: string, row?: number): void {
    const problem =
      nameProblem("group", name, this.current) ??
      members.map((member) => nameProblem("company", member, this.current)).find(Boolean);
    if (problem) {
      this.problems.error(file, row, problem);
      return;
    }
    const group = this.groups.get(nameKey(name)) ?? { name: tidyName(name), members: new Set<number>() };
    for (const member of members) group.members.add(this.company(member));
    this.groups.set(nameKey(name), group);
  }

  /** An empty value is not researched, and adds nothing. Returns what is wrong with the row, if anything. */
  add(origin: Origin, row: number, raw: RawRow): string | undefined {
    const { metric, company, year: writtenYear, value, source, reason, comment, object, identifiers } = raw;
    origin.rows++;
    if (value === "") return undefined;
    const year = readYear(writtenYear);
    const problem = rowProblem(raw, origin) ?? (year ? undefined : yearProblem(writtenYear));
    if (problem || !year) return problem;
    if (++this.total > MAX_ANSWERS)
      throw new FileError(
        `One import holds at most ${formatNumber(MAX_ANSWERS)} answers. Import the files in several goes.`,
        row,
      );
    const staged = this.metric(metric, origin.name);
    const rows = object === undefined ? staged.answers : staged.relationships;
    const why = reason || (comment && source && this.comments++ < MOST_COMMENTS && comment);
    if (why) rows.reasons.set(rows.length, detached(why));
    rows.add(
      origin,
      row,
      identifiers?.length ? this.identified(origin, company, identifiers) : this.company(company),
      year,
      value,
      source ? this.sourceCode(source) : 0,
      object === undefined ? undefined : this.company(object),
    );
    return undefined;
  }

  /** Wikirate gives no two companies one name, whatever their identifiers. */
  private identified(origin: Origin, company: string, identifiers: Identifier[]): number {
    if (!origin.listsResults) return this.companies.variantOf(company, identifiers);
    const id = this.company(company);
    this.companies.identify(id, identifiers);
    return id;
  }

  private sourceCode(source: string): number {
    let code = this.sourceCodes.get(source);
    if (code === undefined) {
      // Repeats lie close together, so a short memory finds nearly all of them.
      if (this.sourceCodes.size > 200_000) this.sourceCodes = new Map();
      const own = detached(source);
      code = this.sources.push(own);
      this.sourceCodes.set(own, code);
    }
    return code;
  }
}

function rowProblem(
  { metric, company, object, value, source, reason, comment }: RawRow,
  origin: Origin,
): string | undefined {
  if (!metric) return "The metric is missing.";
  if (isBlankName(company) || (object !== undefined && isBlankName(object))) return "The company is missing.";
  return (
    nameProblem("metric", metric, origin) ??
    nameProblem("company", company, origin) ??
    (object === undefined ? undefined : nameProblem("company", object, origin)) ??
    valueProblem(value, origin) ??
    textProblem("source", source) ??
    textProblem("reason", reason || (source && comment))
  );
}

function yearProblem(written: string | number): string {
  return written === ""
    ? "The year is missing."
    : `"${String(written).slice(0, 40)}" is no year. Write one such as 2020 or FY2020.`;
}
