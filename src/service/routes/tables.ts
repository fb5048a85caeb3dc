import type { FastifyReply } from "fastify";
import { titleOf } from "../../answers/metric";
import type { Steps } from "../../answers/steps";
import { formatNumber } from "../../answers/wording";
import { byName, byNewName, effectSchema } from "../../api/common";
import {
  categoryQuerySchema,
  categorySchema,
  type FileChoice,
  summaryQuerySchema,
  summarySchema,
  tablePageQuerySchema,
  tablePageSchema,
  tableQuerySchema,
} from "../../api/tables";
import { csvFile } from "../../files/write/csv";
import { downloadName } from "../../files/write/download-name";
import { type Sheet, sheetAsCsv, sheetAsTsv } from "../../files/write/sheet";
import { MOST_WORKBOOK_ROWS, sheetAsWorkbook } from "../../files/write/workbook";
import { loadCategory, MOST_OPTIONS } from "../reports/category";
import { tablePage, tableSheet } from "../reports/league-table";
import { tableYear } from "../reports/standings";
import { summaryOf, summarySheet } from "../reports/summary";
import type { Db } from "../store/database";
import { existingMetric, RequestError } from "../store/existing";
import { type App, calculating, readInSteps, type Services, sendDownload, ticketFor } from "./route-kit";

export function tableRoutes(app: App, { db, writer }: Services): void {
  const tags = ["League tables"];
  const config = { access: "author" } as const;

  function sendSheet(
    reply: FastifyReply,
    metric: string,
    ending: string,
    { format, decimal, bom }: FileChoice,
    read: (snapshot: Db) => Steps<Sheet>,
  ): FastifyReply {
    const fileName = downloadName(titleOf(existingMetric(db, metric).name), `, ${ending}.${format}`);
    return sendDownload(reply, db, fileName, function* (snapshot) {
      const sheet = yield* read(snapshot);
      if (format === "xlsx" && sheet.size > MOST_WORKBOOK_ROWS)
        throw new RequestError(
          422,
          `A workbook holds ${formatNumber(MOST_WORKBOOK_ROWS)} rows. Filter the table, or download it as CSV.`,
        );
      yield* format === "xlsx"
        ? sheetAsWorkbook(sheet)
        : format === "csv"
          ? csvFile(sheetAsCsv(sheet), { bom })
          : sheetAsTsv(sheet, decimal);
    });
  }

  app.get(
    "/api/table",
    {
      config,
      schema: {
        tags,
        summary: "The companies with an answer to the first metric in one year, ranked by it",
        querystring: tablePageQuerySchema,
        response: { 200: tablePageSchema },
      },
    },
    async ({ query }, reply) =>
      query.format === "json"
        ? readInSteps(db, (snapshot) => tablePage(snapshot, query))
        : sendSheet(reply, query.metric[0], String(tableYear(db, query)), query, (snapshot) =>
            tableSheet(snapshot, query),
          ),
  );

  app.get(
    "/api/table/summary",
    {
      config,
      schema: {
        tags,
        summary: "A metric's count, share, mean and median, by a category and by year",
        querystring: summaryQuerySchema,
        response: { 200: summarySchema },
      },
    },
    async ({ query }, reply) =>
      query.format === "json"
        ? readInSteps(db, (snapshot) => summaryOf(snapshot, query))
        : sendSheet(reply, query.metric, query.measure, query, (snapshot) => summarySheet(snapshot, query)),
  );

  app.get(
    "/api/metrics/:name/options",
    {
      config,
      schema: {
        tags,
        summary: "The answers that a table can be filtered by",
        params: byName,
        querystring: categoryQuerySchema,
        response: { 200: categorySchema },
      },
    },
    async ({ params, query }) => {
      const { options, isLasting } = await readInSteps(db, (snapshot) => loadCategory(snapshot, params.name, query));
      return { options: options.slice(0, MOST_OPTIONS), isLasting };
    },
  );

  app.post(
    "/api/table/groups",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "Keep the companies of that table as a new group",
        querystring: tableQuerySchema,
        body: byNewName,
        response: { 200: effectSchema },
      },
    },
    (request) => {
      const { account, body, query } = request;
      return writer.run(
        ticketFor(db, request, "change", `the group ${body.name}`),
        "keepAsGroup",
        account.name,
        body.name,
        query,
      );
    },
  );
}
