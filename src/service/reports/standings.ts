// A league table's columns and the order of its companies. Only the metrics that decide that order are read whole.
import { picked } from "../../answers/growing";
import { asSteps, type Steps } from "../../answers/steps";
import { isNumeric } from "../../answers/values";
import type { TableQuery } from "../../api/tables";
import { InvalidRequestError } from "../errors";
import { yearsOf } from "../store/answers";
import { knownYears } from "../store/catalog";
import { answerColumnInSteps } from "../store/columns";
import { companyIdCount, nameOrder } from "../store/companies";
import type { Db } from "../store/database";
import { existingMetric } from "../store/existing";
import { formulaOutline } from "../store/formulas";
import { findMetric, type StoredMetric } from "../store/metrics";
import { type Category, loadCategory } from "./category";
import { orderedBy, type Placing, YearAnswers } from "./ordering";
import { selectionOf } from "./selection";

export interface Standings {
  metrics: StoredMetric[];
  /** The categories that it is filtered by. */
  filters: StoredMetric[];
  /** By column, the categories that fill its gaps from other years. */
  filled: (Category | undefined)[];
  /** The names of those, and of the filters, that count for other years. */
  lasting: string[];
  year: number;
  now: YearAnswers;
  before: YearAnswers;
  hasMoves: boolean;
  total: number;
  /** The ids of the companies that are shown. */
  order: Int32Array;
  scope: string[];
}

function columnsOf(db: Db, { metric, inputs }: TableQuery): StoredMetric[] {
  const chosen = metric.map((name) => existingMetric(db, name));
  const uses = (inputs && formulaOutline(db, chosen[0])?.uses) || [];
  const added = uses
    .flatMap((name) => findMetric(db, name) ?? [])
    .filter(({ id }) => !chosen.some((other) => other.id === id));
  return chosen.toSpliced(1, 0, ...added);
}

export function tableYear(db: Db, { metric, year }: TableQuery): number {
  return (
    year ?? yearsOf(db, existingMetric(db, metric[0])).at(-1)?.year ?? knownYears(db).at(-1) ?? new Date().getFullYear()
  );
}

/** Those without a move come last either way. */
function byMove(now: YearAnswers, before: YearAnswers, isReversed: boolean): Placing {
  const widest = Math.max(now.ranked, before.ranked);
  const last = 2 * widest + 1;
  return {
    last,
    placeOf(company): number {
      const from = before.rankOf(company);
      const to = now.rankOf(company);
      return from && to ? widest + (isReversed ? to - from : from - to) : last;
    },
  };
}

/** Beyond the first `most` companies, the order may be cut off. */
export function* standingsOf(db: Db, query: TableQuery, most = Number.POSITIVE_INFINITY): Steps<Standings> {
  const metrics = columnsOf(db, query);
  const isReversed = query.sort.startsWith("-");
  const sort = query.sort.replace("-", "");
  if (Number(sort) >= metrics.length)
    throw new InvalidRequestError(`There is no column ${sort} to sort by. They count from 0.`);
  const year = tableYear(db, query);
  const idCount = companyIdCount(db);
  const highestFirst = query.order === "desc";
  const { categories, holds, matchesName, scope } = yield* selectionOf(db, query);
  const column = yield* answerColumnInSteps(db, metrics[0]);
  const now = yield* YearAnswers.of(column, year, idCount, highestFirst, holds);
  const before = yield* YearAnswers.of(column, year - 1, idCount, highestFirst, holds);

  const filled: Standings["filled"] = [];
  for (const [at, metric] of metrics.entries()) {
    const category =
      query.fill && at && !isNumeric(metric.valueType) ? yield* loadCategory(db, metric.name, query) : undefined;
    filled.push(category?.isLasting ? category : undefined);
  }

  const shown = query.name ? now.companies.filter(matchesName) : now.companies;
  const { ids, places } = yield* nameOrder(db);
  const needed = query.sort === "rank" && !query.name ? now.leaders(most) : shown;
  const byName = yield* asSteps(() => picked(ids, picked(places, needed).sort()));

  function* sorted(): Steps<Int32Array> {
    if (sort === "company") return isReversed ? byName.toReversed() : byName;
    if (sort === "rank" && isReversed) {
      const turned = yield* YearAnswers.of(column, year, idCount, !highestFirst, holds);
      return yield* orderedBy(byName, turned.placing(metrics[0], true));
    }
    const byRank = yield* orderedBy(byName, now.placing(metrics[0]));
    if (sort === "rank") return byRank;
    if (sort === "move") return yield* orderedBy(byRank, byMove(now, before, isReversed));
    const metric = metrics[Number(sort)];
    const own = yield* filled[Number(sort)]?.columnFor(year) ?? answerColumnInSteps(db, metric);
    const answers = yield* YearAnswers.of(own, year, idCount, isReversed);
    return yield* orderedBy(byRank, answers.placing(metric, isReversed));
  }

  const lasting = new Map(
    [...categories, ...filled].flatMap((category) => (category?.isLasting ? [[category.metric.name, category]] : [])),
  );
  const notes = [...lasting.values()].flatMap((category) =>
    category.otherYearsNote(
      shown.filter((company) => category.isFromOtherYear(company, year)).length,
      "company",
      "companies",
    ),
  );
  const filters = categories.map(({ metric }) => metric);
  return {
    metrics,
    filters,
    filled,
    lasting: [...lasting.keys()],
    year,
    now,
    before,
    hasMoves: now.ranked > 0 && before.ranked > 0,
    total: shown.length,
    order: yield* sorted(),
    scope: [...scope, ...notes],
  };
}
