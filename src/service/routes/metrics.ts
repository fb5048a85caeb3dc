import { z } from "zod";
import { isOfKind } from "../../answers/metric";
import { search } from "../../answers/search";
import { byName, effectSchema } from "../../api/common";
import {
  coverageSchema,
  lineageQuerySchema,
  metricDetailSchema,
  metricListSchema,
  metricPropertiesSchema,
  metricQuerySchema,
} from "../../api/metrics";
import { decimalsSchema } from "../../files/schemas";
import { unscoredOptions } from "../reports/unscored";
import { answerKinds, coverageIn, yearsOf } from "../store/answers";
import { existingMetric } from "../store/existing";
import { formulaUses, storedFailures, usersOf } from "../store/formulas";
import { loadSummaries, summariseWithForm } from "../store/metrics";
import { overrideCount } from "../store/overrides";
import { type App, calculating, type Services, ticketFor } from "./route-kit";

export function metricRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Metrics"];
  const config = { access: "author" } as const;
  const response = { 200: effectSchema };

  app.get(
    "/api/metrics",
    {
      config,
      schema: {
        tags,
        summary: "List or search the metrics",
        querystring: metricQuerySchema,
        response: { 200: metricListSchema },
      },
    },
    ({ query }) => {
      const found = search(loadSummaries(db), query.q).filter((metric) => isOfKind(metric, query.kind));
      if (!query.q.trim()) found.sort((a, b) => Number(b.isFormula ?? false) - Number(a.isFormula ?? false));
      return { items: found.slice(0, query.limit), total: found.length };
    },
  );

  app.get(
    "/api/coverage",
    {
      config,
      schema: {
        tags,
        summary: "How many answers each metric has in one year",
        querystring: lineageQuerySchema.pick({ year: true }),
        response: { 200: coverageSchema },
      },
    },
    ({ query }) => coverageIn(db, query.year),
  );

  app.get(
    "/api/metrics/:name",
    {
      config,
      schema: {
        tags,
        summary: "A metric, what it uses and what uses it",
        params: byName,
        response: { 200: metricDetailSchema },
      },
    },
    ({ params }) =>
      db.read(() => {
        const metric = existingMetric(db, params.name);
        const formulas = formulaUses(db);
        const neighbours = (names: string[] = []): { name: string; isFormula: boolean }[] =>
          names.map((name) => ({ name, isFormula: formulas.has(name) }));
        const links = { uses: neighbours(formulas.get(metric.name)), usedBy: neighbours(usersOf(db, metric.name)) };
        return {
          metric: summariseWithForm(db, metric),
          overrides: overrideCount(db, metric),
          unscored: unscoredOptions(db, metric),
          ...links,
          years: yearsOf(db, metric).map(({ year }) => year),
          unknown: answerKinds(db, metric).unknowns,
          ...storedFailures(db, metric),
        };
      }),
  );

  app.put(
    "/api/metrics/:name",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "Add a researched metric, or change its properties",
        params: byName,
        body: metricPropertiesSchema,
        response,
      },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", request.params.name),
        "editMetric",
        request.account.name,
        request.params.name,
        request.body,
      ),
  );

  app.post(
    "/api/metrics/:name/impact",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "What those properties would change",
        params: byName,
        body: metricPropertiesSchema,
        response,
      },
    },
    (request) => {
      const { account, params, body } = request;
      return writer.run(ticketFor(db, request, "preview", params.name), "editMetric", account.name, params.name, body, {
        trial: true,
      });
    },
  );

  app.put(
    "/api/metrics/:name/decimals",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "Set how many decimals a metric shows. No stored answer changes",
        params: byName,
        body: z.object({ decimals: decimalsSchema.nullable() }),
        response,
      },
    },
    (request) => {
      const { account, params, body } = request;
      return writer.run(
        ticketFor(db, request, "change", params.name),
        "setDecimals",
        account.name,
        params.name,
        body.decimals ?? undefined,
      );
    },
  );

  app.post(
    "/api/metrics/:name/rename",
    {
      config: calculating("admin"),
      schema: {
        tags,
        summary: "Rename a metric, and rewrite the formulas that use it",
        params: byName,
        body: byName,
        response,
      },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", request.params.name),
        "renameMetric",
        request.account.name,
        request.params.name,
        request.body.name,
      ),
  );

  app.delete(
    "/api/metrics/:name",
    {
      config: calculating("admin"),
      schema: {
        tags,
        summary: "Delete a metric with its answers. 409 while a formula uses it",
        params: byName,
        response,
      },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", request.params.name),
        "removeMetric",
        request.account.name,
        request.params.name,
      ),
  );
}
