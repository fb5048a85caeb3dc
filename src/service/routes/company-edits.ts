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
import { type App, calculating, type Services, ticketFor } from "./route-kit";

export function companyEditRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Companies"];
  const config = calculating("reviewer");
  const params = byName;
  const response = { 200: effectSchema };

  app.post(
    "/api/companies/:name/merge",
    {
      config,
      schema: {
        tags,
        summary: "Merge a company into another. Its name becomes an alias",
        description: "409, with the answers that disagree, unless conflicts says which to keep.",
        params,
        body: mergeRequestSchema,
        response: { 200: mergedSchema, 409: disagreementsSchema.extend({ message: z.string() }) },
      },
    },
    (request) => {
      const { account, params, body } = request;
      return writer.run(ticketFor(db, request, "change", params.name), "mergeCompany", account.name, params.name, body);
    },
  );

  app.post(
    "/api/companies/:name/merge/impact",
    {
      config,
      schema: {
        tags,
        summary: "What that merge would change. Without conflicts, it keeps the answers of into",
        params,
        body: mergeRequestSchema,
        response: { 200: mergedSchema },
      },
    },
    (request) => {
      const { account, params, body } = request;
      const ticket = ticketFor(db, request, "preview", `merging ${params.name}`);
      return writer.run(ticket, "mergeCompany", account.name, params.name, body, { trial: true });
    },
  );

  app.post(
    "/api/companies/:name/rename",
    {
      config,
      schema: {
        tags,
        summary: "Rename a company. Its old name becomes an alias",
        params,
        body: renameSchema,
        response: { 200: renamedSchema },
      },
    },
    (request) => {
      const { account, params, body } = request;
      return writer.run(
        ticketFor(db, request, "change", params.name),
        "renameCompany",
        account.name,
        params.name,
        body,
      );
    },
  );

  app.post(
    "/api/companies/:name/rename/impact",
    {
      config,
      schema: {
        tags,
        summary: "What that rename would change",
        params,
        body: renameSchema,
        response: { 200: renamedSchema },
      },
    },
    (request) => {
      const { account, params, body } = request;
      const ticket = ticketFor(db, request, "preview", `renaming ${params.name}`);
      return writer.run(ticket, "renameCompany", account.name, params.name, body, { trial: true });
    },
  );

  app.post(
    "/api/companies/:name/aliases",
    { config, schema: { tags, summary: "Add an alias", params, body: aliasSchema, response } },
    (request) => {
      const { account, params, body } = request;
      return writer.run(
        ticketFor(db, request, "change", params.name),
        "giveAlias",
        account.name,
        params.name,
        body.alias,
      );
    },
  );

  app.delete(
    "/api/companies/:name/aliases",
    { config, schema: { tags, summary: "Remove an alias", params, querystring: aliasSchema, response } },
    (request) => {
      const { account, params, query } = request;
      return writer.run(
        ticketFor(db, request, "change", params.name),
        "dropAlias",
        account.name,
        params.name,
        query.alias,
      );
    },
  );

  app.post(
    "/api/companies/:name/identifiers",
    { config, schema: { tags, summary: "Add an identifier", params, body: identifierSchema, response } },
    (request) => {
      const { account, params, body } = request;
      return writer.run(
        ticketFor(db, request, "change", params.name),
        "giveIdentifier",
        account.name,
        params.name,
        body,
      );
    },
  );

  app.delete(
    "/api/companies/:name/identifiers",
    { config, schema: { tags, summary: "Remove an identifier", params, querystring: identifierSchema, response } },
    (request) => {
      const { account, params, query } = request;
      return writer.run(
        ticketFor(db, request, "change", params.name),
        "dropIdentifier",
        account.name,
        params.name,
        query,
      );
    },
  );
}
