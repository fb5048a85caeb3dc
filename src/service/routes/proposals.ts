import { z } from "zod";
import { byId, byName, done } from "../../api/common";
import { savedSchema } from "../../api/formulas";
import {
  approvalSchema,
  pendingSchema,
  proposalDetailSchema,
  proposalSchema,
  remarkSchema,
  reviewSchema,
} from "../../api/proposals";
import { proposalDetail } from "../reports/proposal-detail";
import { listPending, listProposals } from "../store/proposals";
import { type App, calculating, OK, type Services, ticketFor } from "./route-kit";

export function proposalRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Review"];
  const config = { access: "author" } as const;

  app.get(
    "/api/proposals",
    {
      config,
      schema: {
        tags,
        summary: "The pending proposals, then the latest closed ones",
        response: { 200: z.array(proposalSchema) },
      },
    },
    () => listProposals(db),
  );

  app.get(
    "/api/proposals/pending",
    {
      config,
      schema: {
        tags,
        summary: "The pending proposals, without their content",
        response: { 200: z.array(pendingSchema) },
      },
    },
    () => listPending(db),
  );

  app.get(
    "/api/proposals/:id/column",
    {
      config: calculating("author"),
      schema: {
        tags,
        summary: "The answers that a metric would have after approval, as typed arrays",
        params: byId,
        querystring: byName,
      },
    },
    async (request, reply) => {
      const { params, query } = request;
      const bytes = await writer.run(
        ticketFor(db, request, "preview", `proposal ${params.id}`),
        "proposedColumn",
        params.id,
        query.name,
      );
      return reply.type("application/octet-stream").send(Buffer.from(bytes.buffer));
    },
  );

  app.get(
    "/api/proposals/:id",
    {
      config,
      schema: { tags, summary: "A proposal and its comments", params: byId, response: { 200: proposalDetailSchema } },
    },
    ({ params }) => proposalDetail(db, params.id),
  );

  app.get(
    "/api/proposals/:id/review",
    {
      config: calculating("author"),
      schema: {
        tags,
        summary: "The same, with the impact that approving would have today",
        params: byId,
        response: { 200: reviewSchema },
      },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "look", `proposal ${request.params.id}`),
        "previewProposal",
        request.account,
        request.params.id,
      ),
  );

  app.post(
    "/api/proposals/:id/approve",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "Approve. 409 if anything has changed since the review that `seen` came from",
        params: byId,
        body: approvalSchema,
        response: { 200: savedSchema },
      },
    },
    (request) =>
      writer.run(
        ticketFor(db, request, "change", `proposal ${request.params.id}`),
        "approve",
        request.account,
        request.params.id,
        request.body,
      ),
  );

  const remarks = [
    { path: "comments", kind: "comment", access: "author", summary: "Comment", body: remarkSchema },
    {
      path: "request-changes",
      kind: "changes requested",
      access: "reviewer",
      summary: "Ask the author for changes",
      body: remarkSchema,
    },
    {
      path: "withdraw",
      kind: "withdrawn",
      access: "author",
      summary: "Withdraw your proposal",
      body: remarkSchema.partial(),
    },
  ] as const;
  for (const { path, kind, access, summary, body } of remarks) {
    app.post(
      `/api/proposals/:id/${path}`,
      { config: { access }, schema: { tags, summary, params: byId, body, response: { 200: done } } },
      async (request) => {
        await writer.run(
          ticketFor(db, request, "change", `proposal ${request.params.id}`),
          "remark",
          request.account,
          request.params.id,
          kind,
          request.body.text,
        );
        return OK;
      },
    );
  }
}
