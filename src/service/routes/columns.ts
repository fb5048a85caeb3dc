// What the editor's worker loads. Everything large is addressed by its stamp, so a browser keeps it until it changes.
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { encodeColumn } from "../../answers/column-bytes";
import { byName, text } from "../../api/common";
import { catalogSchema } from "../../api/metrics";
import { knownYears, loadStructure } from "../store/catalog";
import { answerColumnInSteps, columnInSteps } from "../store/columns";
import { listAliases, loadCompanies } from "../store/companies";
import { existingMetric, RequestError } from "../store/existing";
import { formulaUses } from "../store/formulas";
import { loadSummaries, summarise } from "../store/metrics";
import { Relationships } from "../store/relationships";
import { stampOf } from "../store/settings";
import { type App, readInSteps, type Services } from "./route-kit";

function cacheByStamp(reply: FastifyReply, asked: string | undefined, current: string): void {
  if (asked === undefined) return;
  if (asked !== current) throw new RequestError(409, "The data has changed. Load the catalog again.");
  reply.header("cache-control", "private, max-age=31536000, immutable");
}

export function columnRoutes(app: App, { db }: Services): void {
  const tags = ["Editor"];
  const config = { access: "author" } as const;
  const stamp = text(100).optional().describe("From the catalog. With it the reply may be cached; 409 if it is stale");

  app.get(
    "/api/catalog",
    { config, schema: { tags, summary: "Metrics, groups, years and regions", response: { 200: catalogSchema } } },
    () =>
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
  );

  app.get(
    "/api/revision",
    {
      config,
      schema: {
        tags,
        summary: "A text that changes whenever anything does",
        response: { 200: z.object({ revision: z.string() }) },
      },
    },
    () => ({ revision: stampOf(db, "revision") }),
  );

  app.get(
    "/api/companies",
    {
      config,
      schema: {
        tags,
        summary:
          "The companies' names. A company's id is its position, and an empty name holds the place of a removed one",
        querystring: z.object({ stamp }),
        response: { 200: z.array(z.string()) },
      },
    },
    ({ query }, reply) =>
      db.read(() => {
        cacheByStamp(reply, query.stamp, stampOf(db, "companies"));
        return loadCompanies(db).namesById();
      }),
  );

  app.get(
    "/api/company-aliases",
    {
      config,
      schema: {
        tags,
        summary: "Every alias, with its company's id",
        querystring: z.object({ stamp }),
        response: { 200: z.array(z.object({ name: z.string(), company: z.int() })) },
      },
    },
    ({ query }, reply) =>
      db.read(() => {
        cacheByStamp(reply, query.stamp, stampOf(db, "companies"));
        return listAliases(db);
      }),
  );

  app.get(
    "/api/metrics/:name/column",
    {
      config,
      schema: {
        tags,
        summary: "A metric's answers or relationships as typed arrays",
        params: byName,
        querystring: z.object({
          stamp,
          of: z.enum(["answers", "relationships"]).default("answers"),
          companies: z
            .string()
            .regex(/^\d{1,9}(?:,\d{1,9}){0,1999}$/)
            .optional()
            .describe("Only the rows of the companies with these ids, separated by commas"),
        }),
      },
    },
    async ({ params, query }, reply) => {
      const column = await readInSteps(db, (snapshot) => {
        const metric = existingMetric(snapshot, params.name);
        cacheByStamp(reply, query.stamp, summarise(snapshot, metric).stamp);
        const only = query.companies?.split(",").map(Number);
        return query.of === "answers"
          ? answerColumnInSteps(snapshot, metric, only)
          : columnInSteps(new Relationships(snapshot, metric).rows(only));
      });
      return reply.type("application/octet-stream").send(Buffer.from(encodeColumn(column).buffer));
    },
  );
}
