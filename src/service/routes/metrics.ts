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
import { type RouteGroup, route } from "./route";

export const METRIC_ROUTES: RouteGroup = {
  tag: "Metrics",
  routes: [
    route({
      method: "GET",
      path: "/api/metrics",
      access: "author",
      summary: "List or search the metrics",
      query: metricQuerySchema,
      response: { 200: metricListSchema },
      handle: ({ query, db }) => {
        const found = search(loadSummaries(db), query.q).filter((metric) => isOfKind(metric, query.kind));
        if (!query.q.trim()) found.sort((a, b) => Number(b.isFormula ?? false) - Number(a.isFormula ?? false));
        return { items: found.slice(0, query.limit), total: found.length };
      },
    }),
    route({
      method: "GET",
      path: "/api/coverage",
      access: "author",
      summary: "How many answers each metric has in one year",
      query: lineageQuerySchema.pick({ year: true }),
      response: { 200: coverageSchema },
      handle: ({ query, db }) => coverageIn(db, query.year),
    }),
    route({
      method: "GET",
      path: "/api/metrics/:name",
      access: "author",
      summary: "A metric, what it uses and what uses it",
      params: byName,
      response: { 200: metricDetailSchema },
      handle: ({ params, db }) =>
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
    }),
    route({
      method: "PUT",
      path: "/api/metrics/:name",
      access: "reviewer",
      runsFormulas: true,
      summary: "Add a researched metric, or change its properties",
      params: byName,
      body: metricPropertiesSchema,
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "editMetric", account.name, params.name, body),
    }),
    route({
      method: "POST",
      path: "/api/metrics/:name/impact",
      access: "reviewer",
      runsFormulas: true,
      summary: "What those properties would change",
      params: byName,
      body: metricPropertiesSchema,
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) =>
        submit("preview", params.name, "editMetric", account.name, params.name, body, {
          trial: true,
        }),
    }),
    route({
      method: "PUT",
      path: "/api/metrics/:name/decimals",
      access: "reviewer",
      runsFormulas: true,
      summary: "Set how many decimals a metric shows. No stored answer changes",
      params: byName,
      body: z.object({ decimals: decimalsSchema.nullable() }),
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "setDecimals", account.name, params.name, body.decimals ?? undefined),
    }),
    route({
      method: "POST",
      path: "/api/metrics/:name/rename",
      access: "admin",
      runsFormulas: true,
      summary: "Rename a metric, and rewrite the formulas that use it",
      params: byName,
      body: byName,
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "renameMetric", account.name, params.name, body.name),
    }),
    route({
      method: "DELETE",
      path: "/api/metrics/:name",
      access: "admin",
      runsFormulas: true,
      summary: "Delete a metric with its answers. 409 while a formula uses it",
      params: byName,
      response: { 200: effectSchema },
      handle: ({ account, params, submit }) => submit("change", params.name, "removeMetric", account.name, params.name),
    }),
  ],
};
