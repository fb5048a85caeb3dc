import { z } from "zod";
import { byName, effectSchema } from "../../api/common";
import {
  aliasSchema,
  disagreementsSchema,
  identifierSchema,
  mergedSchema,
  mergeRequestSchema,
  renamedSchema,
  renameSchema,
} from "../../api/companies";
import { type RouteGroup, route } from "./route";

export const COMPANY_EDIT_ROUTES: RouteGroup = {
  tag: "Companies",
  routes: [
    route({
      method: "POST",
      path: "/api/companies/:name/merge",
      access: "reviewer",
      runsFormulas: true,
      summary: "Merge a company into another. Its name becomes an alias",
      description: "409, with the answers that disagree, unless conflicts says which to keep.",
      params: byName,
      body: mergeRequestSchema,
      response: { 200: mergedSchema, 409: disagreementsSchema.extend({ message: z.string() }) },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "mergeCompany", account.name, params.name, body),
    }),
    route({
      method: "POST",
      path: "/api/companies/:name/merge/impact",
      access: "reviewer",
      runsFormulas: true,
      summary: "What that merge would change. Without conflicts, it keeps the answers of into",
      params: byName,
      body: mergeRequestSchema,
      response: { 200: mergedSchema },
      handle: ({ account, params, body, submit }) =>
        submit("preview", `merging ${params.name}`, "mergeCompany", account.name, params.name, body, { trial: true }),
    }),
    route({
      method: "POST",
      path: "/api/companies/:name/rename",
      access: "reviewer",
      runsFormulas: true,
      summary: "Rename a company. Its old name becomes an alias",
      params: byName,
      body: renameSchema,
      response: { 200: renamedSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "renameCompany", account.name, params.name, body),
    }),
    route({
      method: "POST",
      path: "/api/companies/:name/rename/impact",
      access: "reviewer",
      runsFormulas: true,
      summary: "What that rename would change",
      params: byName,
      body: renameSchema,
      response: { 200: renamedSchema },
      handle: ({ account, params, body, submit }) =>
        submit("preview", `renaming ${params.name}`, "renameCompany", account.name, params.name, body, { trial: true }),
    }),
    route({
      method: "POST",
      path: "/api/companies/:name/aliases",
      access: "reviewer",
      runsFormulas: true,
      summary: "Add an alias",
      params: byName,
      body: aliasSchema,
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "giveAlias", account.name, params.name, body.alias),
    }),
    route({
      method: "DELETE",
      path: "/api/companies/:name/aliases",
      access: "reviewer",
      runsFormulas: true,
      summary: "Remove an alias",
      params: byName,
      query: aliasSchema,
      response: { 200: effectSchema },
      handle: ({ account, params, query, submit }) =>
        submit("change", params.name, "dropAlias", account.name, params.name, query.alias),
    }),
    route({
      method: "POST",
      path: "/api/companies/:name/identifiers",
      access: "reviewer",
      runsFormulas: true,
      summary: "Add an identifier",
      params: byName,
      body: identifierSchema,
      response: { 200: effectSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", params.name, "giveIdentifier", account.name, params.name, body),
    }),
    route({
      method: "DELETE",
      path: "/api/companies/:name/identifiers",
      access: "reviewer",
      runsFormulas: true,
      summary: "Remove an identifier",
      params: byName,
      query: identifierSchema,
      response: { 200: effectSchema },
      handle: ({ account, params, query, submit }) =>
        submit("change", params.name, "dropIdentifier", account.name, params.name, query),
    }),
  ],
};
