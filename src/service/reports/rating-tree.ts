// One company's stored answers beneath a rating, each with the form that makes it from those below.
import type { Companies } from "../../answers/catalog";
import { NUMBER } from "../../answers/column";
import { eachInSteps, type Steps } from "../../answers/steps";
import { agrees, type Value } from "../../answers/values";
import type { PlacedAnswer } from "../../api/companies";
import type { TableAbout } from "../../api/tables";
import { scopeOf } from "../../calculate/gather/gather";
import type { Input } from "../../calculate/gather/inputs";
import { readInput, selectionFor } from "../../calculate/gather/selection";
import type { Form } from "../../formula/forms/form";
import { sharesOf } from "../../formula/forms/rating";
import { isResultYear, listDepthOf, type Reference, readReferences } from "../../formula/syntax/references";
import { plainText } from "../../formula/syntax/source";
import { tokenize } from "../../formula/syntax/tokens";
import { yearFor } from "../../formula/syntax/year-option";
import { sourceFor } from "../store/answer-source";
import { findAnswer } from "../store/answers";
import { knownYears, loadStructure, type StoredCatalog } from "../store/catalog";
import { answerColumnInSteps } from "../store/columns";
import { companyNames, loadCompanies } from "../store/companies";
import type { Db } from "../store/database";
import { currentVersion } from "../store/formulas";
import { loadForms, type StoredMetric, summarise, summariseWithForm } from "../store/metrics";
import { overrideMark } from "../store/overrides";
import { formValue } from "./form-values";

export interface Method {
  form: Form;
  references: Reference[];
  scope: ReturnType<typeof scopeOf>;
}

export interface TreeNode {
  metric: StoredMetric;
  company: number;
  answer: PlacedAnswer;
  /** What its formula gives, also beneath an override. */
  result?: Value;
  /** Only where the form does give that result. */
  method?: Method;
  /** One for each reference. Without a node, it is a list of answers. */
  inputs: { value: Input; node?: TreeNode }[];
}

export class RatingTree {
  private readonly catalog: StoredCatalog;
  private readonly methods = new Map<number, Method | undefined>();
  private readonly nodes = new Map<string, TreeNode>();
  private readonly highest = new Map<string, number | undefined>();

  constructor(readonly db: Db) {
    this.catalog = {
      ...loadStructure(db),
      years: knownYears(db),
      // Few forms name a company, and there can be very many.
      get companies(): Companies {
        return loadCompanies(db);
      },
    };
  }

  /** For a rating, its inputs with their shares of the weight. */
  partsOf(metric: StoredMetric): TableAbout["parts"] {
    const method = this.methodOf(metric);
    if (method?.form.kind !== "rating") return undefined;
    return sharesOf(method.form).map((share, at) => ({
      metric: summariseWithForm(this.db, method.references[at].metric as StoredMetric),
      share,
    }));
  }

  /** With `depth` levels beneath it. An answer that several formulas read is one node. */
  *nodeAt(metric: StoredMetric, company: number, year: number, depth = Number.POSITIVE_INFINITY): Steps<TreeNode> {
    const key = [metric.id, company, year, depth].join();
    const known = this.nodes.get(key);
    if (known) return known;
    const { db } = this;
    const { name, unit, decimals } = metric;
    const stored = { ...findAnswer(db, metric, company, year), ...overrideMark(db, metric, company, year) };
    const answer = { metric: name, company: companyNames(db, [company])[0], year, unit, decimals, ...stored };
    const node: TreeNode = {
      metric,
      company,
      answer,
      result: stored.override ? stored.override.calculated : stored.value,
      inputs: [],
    };
    this.nodes.set(key, node);
    const method = depth > 0 ? this.methodOf(metric) : undefined;
    if (!method?.scope.years.includes(year) || method.scope.members?.has(company) === false) return node;
    const inputs: TreeNode["inputs"] = [];
    for (const reference of method.references) inputs.push(yield* this.inputOf(reference, company, year, depth - 1));
    yield;
    const value = formValue(
      method.form,
      method.references,
      inputs.map((input) => input.value),
    );
    return agrees(value, node.result) ? Object.assign(node, { method, inputs }) : node;
  }

  /** Of all companies in that year. */
  *highestOf({ metric, answer: { year } }: TreeNode): Steps<number | undefined> {
    const key = `${metric.id} ${year}`;
    if (!this.highest.has(key)) {
      const { years, codes, numbers } = yield* answerColumnInSteps(this.db, metric);
      let most: number | undefined;
      yield* eachInSteps(codes.length, (row) => {
        if (years[row] === year && codes[row] === NUMBER) most = Math.max(most ?? numbers[row], numbers[row]);
      });
      this.highest.set(key, most);
    }
    return this.highest.get(key);
  }

  private methodOf(metric: StoredMetric): Method | undefined {
    if (!this.methods.has(metric.id)) {
      // A refused formula may be part of a loop.
      const form = summarise(this.db, metric).refusal ? undefined : loadForms(this.db).get(metric.id);
      const text = form && plainText(currentVersion(this.db, metric)?.text ?? "");
      const read = text === undefined ? undefined : readReferences(tokenize(text), this.catalog);
      const isSound = form && read && !read.errors.length && !read.references.some(isResultYear);
      this.methods.set(
        metric.id,
        isSound ? { form, references: read.references, scope: scopeOf(this.catalog, metric.applicability) } : undefined,
      );
    }
    return this.methods.get(metric.id);
  }

  private *inputOf(
    reference: Reference,
    company: number,
    year: number,
    depth: number,
  ): Steps<TreeNode["inputs"][number]> {
    const metric = reference.metric as StoredMetric;
    if (reference.company.kind === "own" && reference.year.kind === "one") {
      const node = yield* this.nodeAt(metric, company, yearFor(reference.year.year, year), depth);
      return { value: node.answer.value ?? null, node };
    }
    const source = sourceFor(this.db, this.catalog, [reference], new Set([company]));
    const selection = selectionFor(reference, this.catalog.companies, source);
    const rows: number[] = [];
    const value = readInput(selection, company, year, (row) => rows.push(row));
    if (!rows.length || listDepthOf(reference)) return { value };
    const { companies, years } = selection.column;
    return { value, node: yield* this.nodeAt(metric, companies[rows[0]], years[rows[0]], depth) };
  }
}
