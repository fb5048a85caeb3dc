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
import { type App, calculating, type Services, sendDownload, ticketFor } from "./route-kit";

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

export function answerRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Answers"];
  const config = { access: "author" } as const;

  app.get(
    "/api/metrics/:name/answers",
    {
      config,
      schema: {
        tags,
        summary: "A metric's stored answers, by company and year",
        params: byName,
        querystring: answerQuerySchema,
        response: { 200: answerPageSchema },
      },
    },
    ({ params, query }) => db.read(() => answerPage(db, existingMetric(db, params.name), query)),
  );

  app.put(
    "/api/metrics/:name/answers",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "Set or remove one researched answer, relationship, or override of a hybrid formula",
        params: byName,
        body: answerEditSchema,
        response: { 200: correctionSchema },
      },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", request.params.name),
        "editAnswer",
        request.account.name,
        request.params.name,
        request.body,
      ),
  );

  app.post(
    "/api/metrics/:name/answers/impact",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "What that correction would change",
        params: byName,
        body: answerEditSchema,
        response: { 200: correctionSchema },
      },
    },
    (request) => {
      const { account, params, body } = request;
      return writer.run(ticketFor(db, request, "preview", params.name), "editAnswer", account.name, params.name, body, {
        trial: true,
      });
    },
  );

  app.get(
    "/api/metrics/:name/overrides",
    {
      config,
      schema: {
        tags,
        summary: "A hybrid formula's overrides",
        params: byName,
        response: { 200: z.array(answerSchema) },
      },
    },
    ({ params }) =>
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
  );

  app.get(
    "/api/metrics/:name/history",
    {
      config,
      schema: {
        tags,
        summary: "The last 200 changes to one researched answer, newest first",
        params: byName,
        querystring: lineageQuerySchema,
        response: { 200: answerHistorySchema },
      },
    },
    ({ params, query }) =>
      db.read(() => answerHistory(db, existingMetric(db, params.name), existingCompany(db, query.company), query.year)),
  );

  app.get(
    "/api/metrics/:name/lineage",
    {
      config,
      schema: {
        tags,
        summary: "The answers that one answer was calculated from",
        params: byName,
        querystring: lineageQuerySchema,
        response: { 200: lineageSchema },
      },
    },
    ({ params, query }) => db.read(() => lineageOf(db, existingMetric(db, params.name), query.company, query.year)),
  );

  app.get(
    "/api/metrics/:name/download",
    {
      config,
      schema: {
        tags,
        summary: "All answers, as CSV in Wikirate's import layout or as JSON",
        params: byName,
        querystring: csvChoiceSchema.extend({ format: z.enum(["csv", "json"]).default("csv") }),
      },
    },
    ({ params, query: { format, bom } }, reply) => {
      const metric = existingMetric(db, params.name);
      return sendDownload(reply, db, downloadName(metric.name, `.${format}`), (snapshot) =>
        format === "csv" ? csvFile(asCsv(snapshot, metric), { bom }) : asJson(snapshot, metric),
      );
    },
  );
}
