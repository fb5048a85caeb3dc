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
import { bytesReply, OK } from "./replies";
import { type Route, type RouteGroup, route } from "./route";

const REMARKS = [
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

function remarkRoute({ path, kind, ...remark }: (typeof REMARKS)[number]): Route {
  return route({
    method: "POST",
    path: `/api/proposals/:id/${path}`,
    ...remark,
    params: byId,
    response: { 200: done },
    handle: async ({ account, params, body, submit }) => {
      await submit("change", `proposal ${params.id}`, "remark", account, params.id, kind, body.text);
      return OK;
    },
  });
}

export const PROPOSAL_ROUTES: RouteGroup = {
  tag: "Review",
  routes: [
    route({
      method: "GET",
      path: "/api/proposals",
      access: "author",
      summary: "The pending proposals, then the latest closed ones",
      response: { 200: z.array(proposalSchema) },
      handle: ({ db }) => listProposals(db),
    }),
    route({
      method: "GET",
      path: "/api/proposals/pending",
      access: "author",
      summary: "The pending proposals, without their content",
      response: { 200: z.array(pendingSchema) },
      handle: ({ db }) => listPending(db),
    }),
    route({
      method: "GET",
      path: "/api/proposals/:id/column",
      access: "author",
      runsFormulas: true,
      summary: "The answers that a metric would have after approval, as typed arrays",
      params: byId,
      query: byName,
      handle: async ({ params, query, submit }) => {
        const bytes = await submit("preview", `proposal ${params.id}`, "proposedColumn", params.id, query.name);
        return bytesReply(bytes);
      },
    }),
    route({
      method: "GET",
      path: "/api/proposals/:id",
      access: "author",
      summary: "A proposal and its comments",
      params: byId,
      response: { 200: proposalDetailSchema },
      handle: ({ params, db }) => proposalDetail(db, params.id),
    }),
    route({
      method: "GET",
      path: "/api/proposals/:id/review",
      access: "author",
      runsFormulas: true,
      summary: "The same, with the impact that approving would have today",
      params: byId,
      response: { 200: reviewSchema },
      handle: ({ account, params, submit }) =>
        submit("look", `proposal ${params.id}`, "previewProposal", account, params.id),
    }),
    route({
      method: "POST",
      path: "/api/proposals/:id/approve",
      access: "reviewer",
      runsFormulas: true,
      summary: "Approve. 409 if anything has changed since the review that `seen` came from",
      params: byId,
      body: approvalSchema,
      response: { 200: savedSchema },
      handle: ({ account, params, body, submit }) =>
        submit("change", `proposal ${params.id}`, "approve", account, params.id, body),
    }),
    ...REMARKS.map(remarkRoute),
  ],
};
