import { z } from "zod";
import { someOf } from "../../answers/wording";
import { byName, byNewName, effectSchema, text } from "../../api/common";
import { groupEditSchema, groupSchema, importReportSchema, importRequestSchema, yearsSchema } from "../../api/data";
import { RefusedError } from "../errors";
import { allRelationships, dataSetHead, dataSetText, researchedAnswers } from "../reports/export";
import { knownYears } from "../store/catalog";
import { listGroups, loadCompanies } from "../store/companies";
import { getSetting } from "../store/settings";
import { Download } from "./replies";
import { type RouteGroup, route } from "./route";

export const DATA_ROUTES: RouteGroup = {
  tag: "Data",
  routes: [
    route({
      method: "POST",
      path: "/api/uploads",
      readsNothing: true,
      access: "reviewer",
      summary: "Upload one file for an import, as the body, in application/octet-stream",
      query: z.object({ name: text(1000).min(1) }),
      response: { 200: z.object({ id: z.string() }) },
      handle: async ({ query, receiveFile }) => ({ id: await receiveFile(query.name) }),
    }),
    route({
      method: "POST",
      path: "/api/imports",
      access: "reviewer",
      runsFormulas: true,
      summary: "Preview or apply an import of uploaded files. 422 if it can't be applied",
      body: importRequestSchema,
      response: { 200: importReportSchema },
      handle: async ({ account, body, submit, uploads }) => {
        const files = body.uploads.map((id) => uploads.get(account.name, id));
        const report = await submit(
          body.apply ? "change" : "preview",
          `the data, from ${someOf(
            files.map(({ name }) => name),
            2,
          )}`,
          "importFiles",
          account,
          { ...body, files },
        );
        if (body.apply && !report.applied)
          throw new RefusedError("Nothing was imported: the files have errors, or break a blocking rule.", report);
        if (report.applied) for (const id of body.uploads) uploads.remove(id);
        return report;
      },
    }),
    route({
      method: "GET",
      path: "/api/export",
      access: "author",
      summary: "Everything as one data set file, with formulas, tests and rules",
      handle: () =>
        new Download("formula-lab-data-set.json", (snapshot) =>
          dataSetText({
            ...dataSetHead(snapshot),
            answers: researchedAnswers(snapshot),
            relationships: allRelationships(snapshot),
          }),
        ),
    }),
    route({
      method: "GET",
      path: "/api/groups",
      access: "author",
      summary: "The company groups",
      response: { 200: z.array(groupSchema) },
      handle: ({ db }) =>
        db.read(() =>
          listGroups(db).map(({ name, members }) => ({
            name,
            companies: members.map((id) => loadCompanies(db).nameOf(id)).sort(),
          })),
        ),
    }),
    route({
      method: "PUT",
      path: "/api/groups/:name",
      access: "reviewer",
      runsFormulas: true,
      summary: "Add a group, or set its members",
      params: byNewName,
      body: groupEditSchema,
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", `the group ${params.name}`, "editGroup", account.name, params.name, body),
    }),
    route({
      method: "DELETE",
      path: "/api/groups/:name",
      access: "reviewer",
      runsFormulas: true,
      summary: "Delete a group. 409 while a formula uses it",
      params: byName,
      response: { 200: effectSchema },
      handle: ({ account, params, submit }) =>
        submit("change", `the group ${params.name}`, "removeGroup", account.name, params.name),
    }),
    route({
      method: "GET",
      path: "/api/years",
      access: "author",
      summary: "The known years",
      response: { 200: yearsSchema },
      handle: ({ db }) => ({ years: knownYears(db), declared: getSetting(db, "years") !== undefined }),
    }),
    route({
      method: "PUT",
      path: "/api/years",
      access: "admin",
      runsFormulas: true,
      summary: "Set the known years. With none, they follow the answers",
      body: yearsSchema.pick({ years: true }),
      response: { 200: effectSchema },
      handle: ({ account, body, submit }) => submit("change", "the known years", "setYears", account.name, body.years),
    }),
  ],
};
