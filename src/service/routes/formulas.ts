import { z } from "zod";
import { quoted, someOf } from "../../answers/wording";
import { byName } from "../../api/common";
import {
  formulaVersionSchema,
  type Impact,
  impactSchema,
  proposedSchema,
  type Saved,
  type SaveRequest,
  type SaveSeveral,
  savedSchema,
  saveRequestSchema,
  saveSeveralSchema,
} from "../../api/formulas";
import { NotFoundError } from "../errors";
import { restorableVersion } from "../history/restorable-version";
import { existingMetric } from "../store/existing";
import { currentVersion, currentVersions, listVersions } from "../store/formulas";
import { refuseLongText } from "../writer/refused-formula";
import { jsonReply, type Reply } from "./replies";
import { type Host, type RouteGroup, route } from "./route";

function asSeveral(name: string, { note, maxFailures, ...formula }: SaveRequest): SaveSeveral {
  return { formulas: [{ name, ...formula }], note, maxFailures };
}

/** What the queue calls the work. A text that is too long is refused here, before it waits for its turn. */
function subjectOf({ formulas }: SaveSeveral): string {
  for (const { name, text } of formulas) refuseLongText(name, text);
  const names = formulas.map(({ name }) => name);
  return someOf(names, 2);
}

async function save({ account, hasAccounts, submit }: Host, several: SaveSeveral): Promise<Saved | Reply> {
  const subject = subjectOf(several);
  if (!hasAccounts) return submit("change", subject, "saveFormulas", account.name, several);
  const proposed = await submit("change", subject, "propose", account, several);
  return jsonReply(proposed, { status: 202, headers: { location: `/api/proposals/${proposed.proposal}` } });
}

function impactOf({ account, submit }: Host, several: SaveSeveral): Promise<Impact> {
  return submit("preview", subjectOf(several), "previewSave", account, several);
}

const saving = {
  description:
    "200 confirmed and calculated; 202 waiting for review; 409 stale version; 422 refused, with diagnostics. Fields that are left out stay as they are.",
  response: { 200: savedSchema, 202: proposedSchema },
};

export const FORMULA_ROUTES: RouteGroup = {
  tag: "Formulas",
  routes: [
    route({
      method: "GET",
      path: "/api/formulas",
      access: "author",
      summary: "Every formula's current version",
      response: { 200: z.array(formulaVersionSchema) },
      handle: ({ db }) => currentVersions(db),
    }),
    route({
      method: "PUT",
      path: "/api/formulas",
      access: "author",
      runsFormulas: true,
      ...saving,
      summary: "Save several formulas as one, all or nothing. They may read each other",
      body: saveSeveralSchema,
      handle: (request) => save(request, request.body),
    }),
    route({
      method: "POST",
      path: "/api/formulas/impact",
      access: "author",
      runsFormulas: true,
      summary: "What saving those would change",
      body: saveSeveralSchema,
      response: { 200: impactSchema },
      handle: (request) => impactOf(request, request.body),
    }),
    route({
      method: "GET",
      path: "/api/formulas/:name",
      access: "author",
      summary: "A formula's current version",
      params: byName,
      response: { 200: formulaVersionSchema },
      handle: ({ params, db }) => {
        const version = currentVersion(db, existingMetric(db, params.name));
        if (!version) throw new NotFoundError(`${quoted(params.name)} is a researched metric, and has no formula.`);
        return version;
      },
    }),
    route({
      method: "PUT",
      path: "/api/formulas/:name",
      access: "author",
      runsFormulas: true,
      ...saving,
      summary: "Save a formula",
      params: byName,
      body: saveRequestSchema,
      handle: (request) => save(request, asSeveral(request.params.name, request.body)),
    }),
    route({
      method: "POST",
      path: "/api/formulas/:name/impact",
      access: "author",
      runsFormulas: true,
      summary: "What a save would change, here and downstream",
      params: byName,
      body: saveRequestSchema,
      response: { 200: impactSchema },
      handle: (request) => impactOf(request, asSeveral(request.params.name, request.body)),
    }),
    route({
      method: "GET",
      path: "/api/formulas/:name/versions",
      access: "author",
      summary: "Every version, newest first",
      params: byName,
      response: { 200: z.array(formulaVersionSchema) },
      handle: ({ params, db }) => listVersions(db, existingMetric(db, params.name)),
    }),
    route({
      method: "GET",
      path: "/api/formulas/:name/versions/:version/restorable",
      access: "author",
      summary: "An old version with today's names for what it read. Save it to restore it",
      description: "409 if a metric, company or group that it read has been deleted since.",
      params: byName.extend({ version: z.coerce.number().int() }),
      response: { 200: formulaVersionSchema },
      handle: ({ params, db }) => db.read(() => restorableVersion(db, params.name, params.version)),
    }),
  ],
};
