import { Readable } from "node:stream";
import { z } from "zod";
import { someOf } from "../../answers/wording";
import { byName, byNewName, effectSchema, text } from "../../api/common";
import { groupEditSchema, groupSchema, importReportSchema, importRequestSchema, yearsSchema } from "../../api/data";
import { allRelationships, dataSetHead, dataSetText, researchedAnswers } from "../reports/export";
import { knownYears } from "../store/catalog";
import { listGroups, loadCompanies } from "../store/companies";
import { RequestError } from "../store/existing";
import { getSetting } from "../store/settings";
import { type App, calculating, type Services, sendDownload, ticketFor } from "./route-kit";

export function dataRoutes(app: App, { db, writer, uploads }: Services): void {
  const tags = ["Data"];
  const config = { access: "author" } as const;
  const response = { 200: effectSchema };

  app.addContentTypeParser("application/octet-stream", (_request, stream, accept) => accept(null, stream));
  app.post(
    "/api/uploads",
    {
      config: { access: "reviewer" },
      schema: {
        tags,
        summary: "Upload one file for an import, as the body, in application/octet-stream",
        querystring: z.object({ name: text(1000).min(1) }),
        response: { 200: z.object({ id: z.string() }) },
      },
    },
    async ({ account, query, headers, body }) => {
      if (!(body instanceof Readable))
        throw new RequestError(415, "Send the file as the body, with the type application/octet-stream.");
      return { id: await uploads.add(account.name, query.name, Number(headers["content-length"] ?? 0), body) };
    },
  );

  app.post(
    "/api/imports",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "Preview or apply an import of uploaded files. 422 if it can't be applied",
        body: importRequestSchema,
        response: { 200: importReportSchema },
      },
    },
    async (request) => {
      const { account, body } = request;
      const files = body.uploads.map((id) => uploads.get(account.name, id));
      const ticket = ticketFor(
        db,
        request,
        body.apply ? "change" : "preview",
        `the data, from ${someOf(
          files.map(({ name }) => name),
          2,
        )}`,
      );
      const report = await writer.run(ticket, "importFiles", account, { ...body, files });
      if (body.apply && !report.applied)
        throw new RequestError(422, "Nothing was imported: the files have errors, or break a blocking rule.", report);
      if (report.applied) for (const id of body.uploads) uploads.remove(id);
      return report;
    },
  );

  app.get(
    "/api/export",
    { config, schema: { tags, summary: "Everything as one data set file, with formulas, tests and rules" } },
    (_request, reply) =>
      sendDownload(reply, db, "formula-lab-data-set.json", (snapshot) =>
        dataSetText({
          ...dataSetHead(snapshot),
          answers: researchedAnswers(snapshot),
          relationships: allRelationships(snapshot),
        }),
      ),
  );

  app.get(
    "/api/groups",
    { config, schema: { tags, summary: "The company groups", response: { 200: z.array(groupSchema) } } },
    () =>
      db.read(() =>
        listGroups(db).map(({ name, members }) => ({
          name,
          companies: members.map((id) => loadCompanies(db).nameOf(id)).sort(),
        })),
      ),
  );

  app.put(
    "/api/groups/:name",
    {
      config: calculating("reviewer"),
      schema: { tags, summary: "Add a group, or set its members", params: byNewName, body: groupEditSchema, response },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", `the group ${request.params.name}`),
        "editGroup",
        request.account.name,
        request.params.name,
        request.body,
      ),
  );

  app.delete(
    "/api/groups/:name",
    {
      config: calculating("reviewer"),
      schema: { tags, summary: "Delete a group. 409 while a formula uses it", params: byName, response },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", `the group ${request.params.name}`),
        "removeGroup",
        request.account.name,
        request.params.name,
      ),
  );

  app.get(
    "/api/years",
    { config, schema: { tags, summary: "The known years", response: { 200: yearsSchema } } },
    () => ({ years: knownYears(db), declared: getSetting(db, "years") !== undefined }),
  );

  app.put(
    "/api/years",
    {
      config: calculating("admin"),
      schema: {
        tags,
        summary: "Set the known years. With none, they follow the answers",
        body: yearsSchema.pick({ years: true }),
        response,
      },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", "the known years"),
        "setYears",
        request.account.name,
        request.body.years,
      ),
  );
}
