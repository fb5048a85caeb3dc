import { z } from "zod";
import { takesOverrides } from "../../answers/metric";
import { answerHistorySchema } from "../../api/activity";
import { byName } from "../../api/common";
import {
  answerEditSchema,
  answerPageSchema,
  answerQuerySchema,
  answerSchema,
  correctionSchema,
  lineageQuerySchema,
  lineageSchema,
} from "../../api/metrics";
import { csvChoiceSchema } from "../../api/tables";
import { ANSWERS_CSV_HEADER, type AnswerRow, answersCsv, csvFile, HYBRID_CSV_HEADER } from "../../files/write/csv";
import { downloadName } from "../../files/write/download-name";
import { answerHistory } from "../history/changed-answers";
import { jsonText } from "../reports/export";
import { lineageOf } from "../reports/lineage";
import { answerPage, answerPages } from "../store/answers";
import { loadCompanies } from "../store/companies";
import type { Db } from "../store/database";
import { existingCompany, existingMetric } from "../store/existing";
import type { StoredMetric } from "../store/metrics";
import { listOverrides } from "../store/overrides";
import { Download } from "./replies";
import { type RouteGroup, route } from "./route";

function* namedPages(db: Db, metric: StoredMetric): Generator<AnswerRow[]> {
  for (const page of answerPages(db, metric)) yield page.map((answer) => ({ metric: metric.name, ...answer }));
}

function* asCsv(db: Db, metric: StoredMetric): Generator<string> {
  const isHybrid = takesOverrides(metric);
  yield isHybrid ? HYBRID_CSV_HEADER : ANSWERS_CSV_HEADER;
  for (const page of namedPages(db, metric)) yield answersCsv(page, isHybrid);
}

function asJson(db: Db, metric: StoredMetric): Generator<string> {
  function* results(): Generator<AnswerRow> {
    for (const page of namedPages(db, metric)) yield* page;
  }
  return jsonText({ licences: metric.licences, results: results() });
}

export const ANSWER_ROUTES: RouteGroup = {
  tag: "Answers",
  routes: [
    route({
      method: "GET",
      path: "/api/metrics/:name/answers",
      access: "author",
      summary: "A metric's stored answers, by company and year",
      params: byName,
      query: answerQuerySchema,
      response: { 200: answerPageSchema },
      handle: ({ params, query, db }) => db.read(() => answerPage(db, existingMetric(db, params.name), query)),
    }),
    route({
      method: "PUT",
      path: "/api/metrics/:name/answers",
      access: "reviewer",
      runsFormulas: true,
      summary: "Set or remove one researched answer, relationship, or override of a hybrid formula",
      params: byName,
      body: answerEditSchema,
      response: { 200: correctionSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "editAnswer", account.name, params.name, body),
    }),
    route({
      method: "POST",
      path: "/api/metrics/:name/answers/impact",
      access: "reviewer",
      runsFormulas: true,
      summary: "What that correction would change",
      params: byName,
      body: answerEditSchema,
      response: { 200: correctionSchema },
      handle: ({ account, params, body, submit }) =>
        submit("preview", params.name, "editAnswer", account.name, params.name, body, {
          trial: true,
        }),
    }),
    route({
      method: "GET",
      path: "/api/metrics/:name/overrides",
      access: "author",
      summary: "A hybrid formula's overrides",
      params: byName,
      response: { 200: z.array(answerSchema) },
      handle: ({ params, db }) =>
        db.read(() => {
          const companies = loadCompanies(db);
          return listOverrides(db, existingMetric(db, params.name)).map(
            ({ company, year, value, source, ...override }) => ({
              company: companies.nameOf(company),
              year,
              value,
              source,
              override,
            }),
          );
        }),
    }),
    route({
      method: "GET",
      path: "/api/metrics/:name/history",
      access: "author",
      summary: "The last 200 changes to one researched answer, newest first",
      params: byName,
      query: lineageQuerySchema,
      response: { 200: answerHistorySchema },
      handle: ({ params, query, db }) =>
        db.read(() =>
          answerHistory(db, existingMetric(db, params.name), existingCompany(db, query.company), query.year),
        ),
    }),
    route({
      method: "GET",
      path: "/api/metrics/:name/lineage",
      access: "author",
      summary: "The answers that one answer was calculated from",
      params: byName,
      query: lineageQuerySchema,
      response: { 200: lineageSchema },
      handle: ({ params, query, db }) =>
        db.read(() => lineageOf(db, existingMetric(db, params.name), query.company, query.year)),
    }),
    route({
      method: "GET",
      path: "/api/metrics/:name/download",
      access: "author",
      summary: "All answers, as CSV in Wikirate's import layout or as JSON",
      params: byName,
      query: csvChoiceSchema.extend({ format: z.enum(["csv", "json"]).default("csv") }),
      handle: ({ params, query: { format, bom }, db }) => {
        const metric = existingMetric(db, params.name);
        return new Download(downloadName(metric.name, `.${format}`), (snapshot) =>
          format === "csv" ? csvFile(asCsv(snapshot, metric), { bom }) : asJson(snapshot, metric),
        );
      },
    }),
  ],
};
