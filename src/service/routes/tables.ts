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
import { RefusedError } from "../errors";
import { loadCategory, MOST_OPTIONS } from "../reports/category";
import { tablePage, tableSheet } from "../reports/league-table";
import { tableYear } from "../reports/standings";
import { summaryOf, summarySheet } from "../reports/summary";
import type { Db } from "../store/database";
import { existingMetric } from "../store/existing";
import { Download } from "./replies";
import { type RouteGroup, route } from "./route";

function sheetDownload(
  db: Db,
  metric: string,
  ending: string,
  { format, decimal, bom }: FileChoice,
  read: (snapshot: Db) => Steps<Sheet>,
): Download {
  const fileName = downloadName(titleOf(existingMetric(db, metric).name), `, ${ending}.${format}`);
  return new Download(fileName, function* (snapshot) {
    const sheet = yield* read(snapshot);
    if (format === "xlsx" && sheet.size > MOST_WORKBOOK_ROWS)
      throw new RefusedError(
        `A workbook holds ${formatNumber(MOST_WORKBOOK_ROWS)} rows. Filter the table, or download it as CSV.`,
      );
    if (format === "xlsx") yield* sheetAsWorkbook(sheet);
    else if (format === "csv") yield* csvFile(sheetAsCsv(sheet), { bom });
    else yield* sheetAsTsv(sheet, decimal);
  });
}

export const TABLE_ROUTES: RouteGroup = {
  tag: "League tables",
  routes: [
    route({
      method: "GET",
      path: "/api/table",
      access: "author",
      summary: "The companies with an answer to the first metric in one year, ranked by it",
      query: tablePageQuerySchema,
      response: { 200: tablePageSchema },
      handle: async ({ query, db, readInSteps }) =>
        query.format === "json"
          ? readInSteps((snapshot) => tablePage(snapshot, query))
          : sheetDownload(db, query.metric[0], String(tableYear(db, query)), query, (snapshot) =>
              tableSheet(snapshot, query),
            ),
    }),
    route({
      method: "GET",
      path: "/api/table/summary",
      access: "author",
      summary: "A metric's count, share, mean and median, by a category and by year",
      query: summaryQuerySchema,
      response: { 200: summarySchema },
      handle: async ({ query, db, readInSteps }) =>
        query.format === "json"
          ? readInSteps((snapshot) => summaryOf(snapshot, query))
          : sheetDownload(db, query.metric, query.measure, query, (snapshot) => summarySheet(snapshot, query)),
    }),
    route({
      method: "GET",
      path: "/api/metrics/:name/options",
      access: "author",
      summary: "The answers that a table can be filtered by",
      params: byName,
      query: categoryQuerySchema,
      response: { 200: categorySchema },
      handle: async ({ params, query, readInSteps }) => {
        const { options, isLasting } = await readInSteps((snapshot) => loadCategory(snapshot, params.name, query));
        return { options: options.slice(0, MOST_OPTIONS), isLasting };
      },
    }),
    route({
      method: "POST",
      path: "/api/table/groups",
      access: "reviewer",
      runsFormulas: true,
      summary: "Keep the companies of that table as a new group",
      query: tableQuerySchema,
      body: byNewName,
      response: { 200: effectSchema },
      handle: ({ account, query, body, submit }) =>
        submit("change", `the group ${body.name}`, "keepAsGroup", account.name, body.name, query),
    }),
  ],
};
