// For each of the service's routes, how to make up a request that is usually sound.
import { sampleFile } from "../../src/testing/workbooks";
import { type Inventor, RESEARCHED } from "./inventor";
import { contentOf } from "./twins";

export interface Parts {
  /** For the path's ":name" and the like. */
  params?: Record<string, string | number>;
  query?: Record<string, unknown>;
  body?: unknown;
}

type Operation = (make: Inventor) => Parts | Promise<Parts>;

const SAMPLE_FILES = ["percent.xlsx", "error-cells.xlsx", "identifiers.csv", "old-relationships.csv", "conflict.csv"];

const nothing: Operation = () => ({});
const ofMetric = (make: Inventor) => ({ params: { name: make.metric().name } });
const ofFormula = (make: Inventor) => ({ params: { name: make.formula().name } });
const ofCompany = (make: Inventor) => ({ params: { name: make.company() } });
const ofEntry = (make: Inventor) => ({ params: { id: make.pick(make.stored.activity)?.id ?? 1 } });
const ofProposal = (make: Inventor) => ({ params: { id: make.pick(make.stored.proposals)?.id ?? 1 } });
const reason = (make: Inventor) => make.maybe(make.text());
const limit = (make: Inventor) => make.maybe(make.count(8), 0.7);
const fileChoice = (make: Inventor) => ({
  format: make.pick(["json", "json", "json", "csv", "tsv", "xlsx"]),
  bom: make.chance(0.5),
  decimal: make.pick([".", ","]),
});
const companiesStamp: Operation = (make) => ({
  query: { stamp: make.pick([undefined, make.stored.catalog.companiesStamp, "stale"]) },
});
const logPage: Operation = (make) => ({ query: { limit: limit(make), before: make.maybe(make.count(40)) } });
const remark: Operation = (make) => ({ ...ofProposal(make), body: { text: make.text() } });

const answerPlace: Operation = (make) => ({
  ...ofMetric(make),
  query: { company: make.company(), year: make.year() },
});

const properties: Operation = (make) => {
  const { name, valueType, options } = make.metric(({ isFormula, isInverse }) => !isFormula && !isInverse);
  const body = {
    valueType: make.chance(0.85) ? valueType : make.pick(RESEARCHED).valueType,
    options,
    unit: make.maybe("%"),
    question: make.text(),
  };
  return { params: { name: make.chance(0.8) ? name : `New+${make.text()}` }, body };
};

/** Of an answer, a relationship or a hybrid's override. */
const correction: Operation = (make) => {
  const { name, valueType } = make.metric(({ isFormula, hybrid }) => !isFormula || hybrid);
  const body = {
    company: make.company(),
    year: make.year(),
    value: make.chance(0.15) ? null : make.value(valueType),
    object: valueType === "Relationship" ? make.company() : undefined,
    source: make.source(),
    reason: reason(make),
  };
  return { params: { name }, body };
};

function tableQuery(make: Inventor) {
  const filter = make.maybe({ where: make.category(), is: make.option() }, 0.2);
  return {
    metric: [make.numberMetric(), ...make.several(3, () => make.metric().name)],
    year: make.maybe(make.year()),
    order: make.pick(["asc", "desc"]),
    sort: make.pick(["rank", "-rank", "company", "-1", "move"]),
    inputs: make.chance(0.5),
    fill: make.chance(0.5),
    group: make.maybe(make.group(), 0.15),
    ...filter,
  };
}

const merge: Operation = (make) => ({
  ...ofCompany(make),
  body: { into: make.company(), conflicts: make.pick([undefined, "into", "from", "skip"]), reason: reason(make) },
});
const companyRename: Operation = (make) => ({
  ...ofCompany(make),
  body: { name: `${make.anyCompany()} ${make.count(9)}`, reason: reason(make) },
});

/** A company that has some of these, and one of them. */
async function companyWith(make: Inventor, kind: "aliases" | "identifiers") {
  for (const name of make.stored.companies.filter(Boolean)) {
    const [first] = (await make.twins.ok("GET", `/api/companies/${encodeURIComponent(name)}`))[kind];
    if (first) return { name, first };
  }
  return { name: make.company() };
}

const oneDraft: Operation = (make) => {
  const { name, ...draft } = make.draft();
  return { params: { name }, body: { ...draft, note: reason(make) } };
};
const severalDrafts: Operation = (make) => ({ body: { formulas: make.several(2, () => make.draft()) } });

function uploadSomeFile(make: Inventor) {
  if (make.chance(0.45)) return make.twins.upload(`${make.text()}.json`, make.dataSet());
  if (make.chance(0.7)) return make.twins.upload(`${make.text()}.csv`, make.csv());
  const name = make.pick(SAMPLE_FILES);
  return make.twins.upload(name, sampleFile(name));
}

/** By method and path, as in the table of routes. */
export const OPERATIONS: Record<string, Operation> = {
  "GET /api/health": nothing,
  "GET /api/session": nothing,

  "GET /api/metrics": (make) => ({
    query: { q: make.pick(["", "r staff", "매출"]), kind: make.pick(["all", "formula"]), limit: limit(make) },
  }),
  "GET /api/coverage": (make) => ({ query: { year: make.year() } }),
  "GET /api/metrics/:name": ofMetric,
  "PUT /api/metrics/:name": properties,
  "POST /api/metrics/:name/impact": properties,
  "PUT /api/metrics/:name/decimals": (make) => ({
    params: { name: make.numberMetric() },
    body: { decimals: make.pick([null, 0, 3]) },
  }),
  "POST /api/metrics/:name/rename": (make) => ({ ...ofMetric(make), body: { name: `Renamed+${make.text()}` } }),
  "DELETE /api/metrics/:name": ofMetric,

  "GET /api/metrics/:name/answers": (make) => ({
    ...ofMetric(make),
    query: { limit: limit(make), sources: make.chance(0.7), year: make.maybe(make.year(), 0.3) },
  }),
  "PUT /api/metrics/:name/answers": correction,
  "POST /api/metrics/:name/answers/impact": correction,
  "GET /api/metrics/:name/overrides": ofFormula,
  "GET /api/metrics/:name/history": answerPlace,
  "GET /api/metrics/:name/lineage": answerPlace,
  "GET /api/metrics/:name/download": (make) => ({
    ...ofMetric(make),
    query: { format: make.pick(["csv", "json"]), bom: make.chance(0.5) },
  }),

  "GET /api/table": (make) => ({
    query: { ...tableQuery(make), ...fileChoice(make), limit: limit(make), details: true, parts: make.chance(0.5) },
  }),
  "GET /api/table/summary": (make) => ({
    query: {
      metric: make.metric().name,
      by: make.maybe(make.category()),
      measure: make.pick(["count", "share", "mean", "median"]),
      ...fileChoice(make),
    },
  }),
  "GET /api/metrics/:name/options": (make) => ({ params: { name: make.category() } }),
  "POST /api/table/groups": (make) => ({ query: tableQuery(make), body: { name: `Kept ${make.count(99)}` } }),

  "GET /api/company-search": (make) => ({ query: { q: make.anyCompany(), limit: limit(make) } }),
  "GET /api/companies/:name": ofCompany,
  "GET /api/companies/:name/answers": (make) => ({ ...ofCompany(make), query: { limit: limit(make), details: true } }),
  "GET /api/companies/:name/points": (make) => ({
    ...ofCompany(make),
    query: { metric: make.formula().name, year: make.year() },
  }),
  "POST /api/companies/:name/merge": merge,
  "POST /api/companies/:name/merge/impact": merge,
  "POST /api/companies/:name/rename": companyRename,
  "POST /api/companies/:name/rename/impact": companyRename,
  "POST /api/companies/:name/aliases": (make) => ({
    ...ofCompany(make),
    body: { alias: `${make.text()} ${make.count(9)}` },
  }),
  "DELETE /api/companies/:name/aliases": async (make) => {
    const { name, first } = await companyWith(make, "aliases");
    return { params: { name }, query: { alias: first } };
  },
  "POST /api/companies/:name/identifiers": (make) => ({
    ...ofCompany(make),
    body: { scheme: make.pick(["ISIN", "번호"]), value: make.text() },
  }),
  "DELETE /api/companies/:name/identifiers": async (make) => {
    const { name, first } = await companyWith(make, "identifiers");
    return { params: { name }, query: first };
  },

  "GET /api/formulas": nothing,
  "PUT /api/formulas": severalDrafts,
  "POST /api/formulas/impact": severalDrafts,
  "GET /api/formulas/:name": ofFormula,
  "PUT /api/formulas/:name": oneDraft,
  "POST /api/formulas/:name/impact": oneDraft,
  "GET /api/formulas/:name/versions": ofFormula,
  "GET /api/formulas/:name/versions/:version/restorable": (make) => {
    const { name, version } = make.formula();
    return { params: { name, version: make.count(version) } };
  },

  "GET /api/proposals": nothing,
  "GET /api/proposals/pending": nothing,
  "GET /api/proposals/:id/column": (make) => {
    const { id = 1, name } = make.pick(make.stored.proposals) ?? {};
    return { params: { id }, query: { name } };
  },
  "GET /api/proposals/:id": ofProposal,
  "GET /api/proposals/:id/review": ofProposal,
  "POST /api/proposals/:id/approve": async (make) => {
    const { params } = ofProposal(make);
    const review = await make.twins.send({ method: "GET", path: `/api/proposals/${params.id}/review` });
    return { params, body: { seen: contentOf(review).seen ?? "nothing", text: reason(make) } };
  },
  "POST /api/proposals/:id/comments": remark,
  "POST /api/proposals/:id/request-changes": remark,
  "POST /api/proposals/:id/withdraw": remark,

  "GET /api/catalog": nothing,
  "GET /api/revision": nothing,
  "GET /api/companies": companiesStamp,
  "GET /api/company-aliases": companiesStamp,
  "GET /api/metrics/:name/column": (make) => {
    const { name, stamp, valueType } = make.metric();
    const query = {
      stamp: make.pick([undefined, stamp, stamp, "stale"]),
      of: valueType === "Relationship" ? make.pick(["answers", "relationships"]) : undefined,
      companies: make.maybe(make.several(6, () => make.count(12)).join(), 0.3),
    };
    return { params: { name }, query };
  },

  "POST /api/uploads": (make) => ({ query: { name: make.text() }, body: new Blob([make.pick(["", make.csv()])]) }),
  "POST /api/imports": async (make) => {
    const uploads = [await uploadSomeFile(make)];
    if (make.chance(0.3)) uploads.push(await uploadSomeFile(make));
    const choices = make.maybe({ conflicts: { "*": "last" }, faultyRows: { "*": "skip" } }, 0.8);
    const corrections = make.pick(["keep", "replace"]);
    return { body: { uploads, choices, corrections, apply: make.chance(0.7), reason: reason(make) } };
  },
  "GET /api/export": nothing,
  "GET /api/groups": nothing,
  "PUT /api/groups/:name": (make) => ({
    params: { name: make.pick(["Pair", make.text()]) },
    body: { companies: make.several(5, () => make.company()) },
  }),
  "DELETE /api/groups/:name": (make) => ({ params: { name: make.group() } }),
  "GET /api/years": nothing,
  "PUT /api/years": (make) => ({ body: { years: make.pick([[], [], [2019, 2020, 2021, 2022], [2020, 2021]]) } }),

  "GET /api/demo": nothing,
  "POST /api/demo": nothing,
  "POST /api/demo/clear/impact": nothing,
  "POST /api/demo/clear": nothing,

  "GET /api/rules": nothing,
  "PUT /api/rules/:name": (make) => ({
    params: { name: make.pick(["Range", make.text()]) },
    body: {
      appliesTo: make.pick([{ unit: "%" }, { metric: make.metric().name }]),
      severity: make.chance(0.15) ? "block" : "warn",
      schema: make.pick([
        { properties: { value: { minimum: 0, maximum: 100 } } },
        { properties: { company: { pattern: "^[A-Z]" } } },
        { required: ["source"] },
        { type: "no such type" },
      ]),
    },
  }),
  "DELETE /api/rules/:name": (make) => ({ params: { name: make.pick(make.stored.rules)?.name ?? "No rule" } }),
  "GET /api/rules.js": nothing,
  "GET /api/validations": logPage,
  "GET /api/validations.csv": (make) => ({ query: { bom: make.chance(0.5) } }),

  "GET /api/activity": logPage,
  "GET /api/activity/:id": ofEntry,
  "GET /api/activity/:id/answers": (make) => ({ ...ofEntry(make), query: { limit: limit(make) } }),
  "POST /api/activity/:id/undo": (make) => ({
    ...ofEntry(make),
    body: make.maybe({ skipChanged: make.chance(0.7), reason: reason(make) }),
  }),
  "POST /api/activity/:id/undo/impact": ofEntry,

  "GET /api/progress": nothing,
  // Nothing is in progress here. The test stops real work at its end.
  "DELETE /api/progress/:id": (make) => ({ params: { id: make.count(9) } }),
};

/** They come this many times as often, so that the store stays full and varied. */
export const WEIGHTS: Record<string, number> = {
  "POST /api/imports": 6,
  "PUT /api/formulas/:name": 5,
  "PUT /api/metrics/:name/answers": 6,
  "POST /api/activity/:id/undo": 3,
  "GET /api/table": 4,
  "GET /api/metrics/:name/column": 3,
};
