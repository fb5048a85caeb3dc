// What the editor's worker loads. Everything large is addressed by its stamp, so a browser keeps it until it changes.

import { z } from "zod";
import { encodeColumn } from "../../answers/column-bytes";
import { byName, text } from "../../api/common";
import { catalogSchema } from "../../api/metrics";
import { ConflictError } from "../errors";
import { knownYears, loadStructure } from "../store/catalog";
import { answerColumnInSteps, columnInSteps } from "../store/columns";
import { listAliases, loadCompanies } from "../store/companies";
import { existingMetric } from "../store/existing";
import { formulaUses } from "../store/formulas";
import { loadSummaries, summarise } from "../store/metrics";
import { Relationships } from "../store/relationships";
import { stampOf } from "../store/settings";
import { bytesReply, jsonReply } from "./replies";
import { type RouteGroup, route } from "./route";

const stamp = text(100).optional().describe("From the catalog. With it the reply may be cached; 409 if it is stale");

/** The headers of a reply that was asked for by its stamp. */
function cachedByStamp(asked: string | undefined, current: string): Record<string, string> {
  if (asked === undefined) return {};
  if (asked !== current) throw new ConflictError("The data has changed. Load the catalog again.");
  return { "cache-control": "private, max-age=31536000, immutable" };
}

export const COLUMN_ROUTES: RouteGroup = {
  tag: "Editor",
  routes: [
    route({
      method: "GET",
      path: "/api/catalog",
      access: "author",
      summary: "Metrics, groups, years and regions",
      response: { 200: catalogSchema },
      handle: ({ db }) =>
        db.read(() => {
          const { groups, regions } = loadStructure(db);
          const stamps = { revision: stampOf(db, "revision"), companiesStamp: stampOf(db, "companies") };
          return {
            ...stamps,
            metrics: loadSummaries(db),
            groups: [...groups.items],
            years: knownYears(db),
            regions,
            uses: Object.fromEntries(formulaUses(db)),
          };
        }),
    }),
    route({
      method: "GET",
      path: "/api/revision",
      access: "author",
      summary: "A text that changes whenever anything does",
      response: { 200: z.object({ revision: z.string() }) },
      handle: ({ db }) => ({ revision: stampOf(db, "revision") }),
    }),
    route({
      method: "GET",
      path: "/api/companies",
      access: "author",
      summary:
        "The companies' names. A company's id is its position, and an empty name holds the place of a removed one",
      query: z.object({ stamp }),
      response: { 200: z.array(z.string()) },
      handle: ({ query, db }) =>
        db.read(() => {
          const headers = cachedByStamp(query.stamp, stampOf(db, "companies"));
          return jsonReply(loadCompanies(db).namesById(), { headers });
        }),
    }),
    route({
      method: "GET",
      path: "/api/company-aliases",
      access: "author",
      summary: "Every alias, with its company's id",
      query: z.object({ stamp }),
      response: { 200: z.array(z.object({ name: z.string(), company: z.int() })) },
      handle: ({ query, db }) =>
        db.read(() => {
          const headers = cachedByStamp(query.stamp, stampOf(db, "companies"));
          return jsonReply(listAliases(db), { headers });
        }),
    }),
    route({
      method: "GET",
      path: "/api/metrics/:name/column",
      access: "author",
      summary: "A metric's answers or relationships as typed arrays",
      params: byName,
      query: z.object({
        stamp,
        of: z.enum(["answers", "relationships"]).default("answers"),
        companies: z
          .string()
          .regex(/^\d{1,9}(?:,\d{1,9}){0,1999}$/)
          .optional()
          .describe("Only the rows of the companies with these ids, separated by commas"),
      }),
      handle: ({ params, query, readInSteps }) =>
        readInSteps(function* (snapshot) {
          const metric = existingMetric(snapshot, params.name);
          const headers = cachedByStamp(query.stamp, summarise(snapshot, metric).stamp);
          const only = query.companies?.split(",").map(Number);
          const column = yield* query.of === "answers"
            ? answerColumnInSteps(snapshot, metric, only)
            : columnInSteps(new Relationships(snapshot, metric).rows(only));
          return bytesReply(encodeColumn(column), headers);
        }),
    }),
  ],
};
