import type { FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { quoted, someOf } from "../../answers/wording";
import { byName } from "../../api/common";
import {
  formulaVersionSchema,
  type Impact,
  impactSchema,
  type Proposed,
  proposedSchema,
  type Saved,
  type SaveRequest,
  type SaveSeveral,
  savedSchema,
  saveRequestSchema,
  saveSeveralSchema,
} from "../../api/formulas";
import { restorableVersion } from "../history/restorable-version";
import { existingMetric, RequestError } from "../store/existing";
import { currentVersion, currentVersions, listVersions } from "../store/formulas";
import type { Ticket } from "../writer/queue";
import { refuseLongText } from "../writer/refused-formula";
import { type App, calculating, type Services, ticketFor } from "./route-kit";

function asSeveral(name: string, { note, maxFailures, ...formula }: SaveRequest): SaveSeveral {
  return { formulas: [{ name, ...formula }], note, maxFailures };
}

export function formulaRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Formulas"];
  const config = { access: "author" } as const;

  const ticketOf = (request: FastifyRequest, kind: "change" | "preview", { formulas }: SaveSeveral): Ticket => {
    for (const { name, text } of formulas) refuseLongText(name, text);
    return ticketFor(
      db,
      request,
      kind,
      someOf(
        formulas.map(({ name }) => name),
        2,
      ),
    );
  };
  const save = async (
    request: FastifyRequest,
    reply: FastifyReply,
    several: SaveSeveral,
  ): Promise<Saved | Proposed> => {
    const { account, hasAccounts } = request;
    const ticket = ticketOf(request, "change", several);
    if (!hasAccounts) return writer.run(ticket, "saveFormulas", account.name, several);
    const proposed = await writer.run(ticket, "propose", account, several);
    reply.code(202).header("location", `/api/proposals/${proposed.proposal}`);
    return proposed;
  };
  const impactOf = (request: FastifyRequest, several: SaveSeveral): Promise<Impact> =>
    writer.run(ticketOf(request, "preview", several), "previewSave", request.account, several);
  const saving = {
    tags,
    description:
      "200 confirmed and calculated; 202 waiting for review; 409 stale version; 422 refused, with diagnostics. Fields that are left out stay as they are.",
    response: { 200: savedSchema, 202: proposedSchema },
  };

  app.get(
    "/api/formulas",
    {
      config,
      schema: { tags, summary: "Every formula's current version", response: { 200: z.array(formulaVersionSchema) } },
    },
    () => currentVersions(db),
  );

  app.put(
    "/api/formulas",
    {
      config: calculating("author"),
      schema: {
        ...saving,
        summary: "Save several formulas as one, all or nothing. They may read each other",
        body: saveSeveralSchema,
      },
    },
    (request, reply) => save(request, reply, request.body),
  );

  app.post(
    "/api/formulas/impact",
    {
      config: calculating("author"),
      schema: {
        tags,
        summary: "What saving those would change",
        body: saveSeveralSchema,
        response: { 200: impactSchema },
      },
    },
    (request) => impactOf(request, request.body),
  );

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
      schema: { ...saving, summary: "Save a formula", params: byName, body: saveRequestSchema },
    },
    (request, reply) => save(request, reply, asSeveral(request.params.name, request.body)),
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
    (request) => impactOf(request, asSeveral(request.params.name, request.body)),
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
        summary: "An old version with today's names for what it read. Save it to restore it",
        description: "409 if a metric, company or group that it read has been deleted since.",
        params: byName.extend({ version: z.coerce.number().int() }),
        response: { 200: formulaVersionSchema },
      },
    },
    ({ params }) => db.read(() => restorableVersion(db, params.name, params.version)),
  );
}
