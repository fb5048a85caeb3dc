import { z } from "zod";
import { quoted } from "../../answers/wording";
import { byName } from "../../api/common";
import { formulaVersionSchema, impactSchema, proposedSchema, savedSchema, saveRequestSchema } from "../../api/formulas";
import { withTodaysNames } from "../../calculate/renamed-content";
import { refuseLongText } from "../refused-formula";
import { existingMetric, RequestError } from "../request-error";
import { loadCatalog } from "../store/catalog";
import { currentVersion, listVersions } from "../store/formulas";
import { type App, calculating, type Services, ticketFor } from "./route-kit";

export function formulaRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Formulas"];
  const config = { access: "author" } as const;

  app.get(
    "/api/formulas/:name",
    {
      config,
      schema: { tags, summary: "A formula's current version", params: byName, response: { 200: formulaVersionSchema } },
    },
    ({ params }) => {
      const version = currentVersion(db, existingMetric(db, params.name));
      if (!version) throw new RequestError(404, `${quoted(params.name)} is a researched metric, and has no formula.`);
      return version;
    },
  );

  app.put(
    "/api/formulas/:name",
    {
      config: calculating("author"),
      schema: {
        tags,
        summary: "Save a formula",
        description:
          "200 confirmed and calculated; 202 waiting for review; 409 stale version; 422 refused, with diagnostics. Fields that are left out stay as they are.",
        params: byName,
        body: saveRequestSchema,
        response: { 200: savedSchema, 202: proposedSchema },
      },
    },
    async (request, reply) => {
      const { account, hasAccounts, params, body } = request;
      refuseLongText(params.name, body.text);
      const ticket = ticketFor(db, request, "change", params.name);
      if (!hasAccounts) return writer.run(ticket, "saveFormula", account.name, params.name, body);
      const proposed = await writer.run(ticket, "propose", account, params.name, body);
      return reply.code(202).header("location", `/api/proposals/${proposed.proposal}`).send(proposed);
    },
  );

  app.post(
    "/api/formulas/:name/impact",
    {
      config: calculating("author"),
      schema: {
        tags,
        summary: "What a save would change, here and downstream",
        params: byName,
        body: saveRequestSchema,
        response: { 200: impactSchema },
      },
    },
    async (request) => {
      const { account, params, body } = request;
      refuseLongText(params.name, body.text);
      const ticket = ticketFor(db, request, "preview", params.name);
      return (await writer.run(ticket, "saveFormula", account.name, params.name, body, { trial: true })).impact;
    },
  );

  app.get(
    "/api/formulas/:name/versions",
    {
      config,
      schema: {
        tags,
        summary: "Every version, newest first",
        params: byName,
        response: { 200: z.array(formulaVersionSchema) },
      },
    },
    ({ params }) => listVersions(db, existingMetric(db, params.name)),
  );

  app.get(
    "/api/formulas/:name/versions/:version/restorable",
    {
      config,
      schema: {
        tags,
        summary: "An old version with today's metric names. Save it to restore it",
        params: byName.extend({ version: z.coerce.number().int() }),
        response: { 200: formulaVersionSchema },
      },
    },
    ({ params }) => {
      const old = listVersions(db, existingMetric(db, params.name)).find(({ version }) => version === params.version);
      if (!old) throw new RequestError(404, `${quoted(params.name)} has no version ${params.version}.`);
      return withTodaysNames(old, loadCatalog(db));
    },
  );
}
