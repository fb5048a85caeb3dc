import { z } from "zod";
import {
  activityDetailSchema,
  activitySchema,
  changedPageSchema,
  changedQuerySchema,
  changedSinceSchema,
  undoneSchema,
  undoRequestSchema,
} from "../../api/activity";
import { byId } from "../../api/common";
import { logQuerySchema } from "../../api/data";
import { changedPage, existingActivity } from "../history/changed-answers";
import { describeParts } from "../history/describe-parts";
import { listActivity } from "../store/activity";
import { partsOf } from "../store/outline";
import { type RouteGroup, route } from "./route";

export const ACTIVITY_ROUTES: RouteGroup = {
  tag: "Activity",
  routes: [
    route({
      method: "GET",
      path: "/api/activity",
      access: "author",
      summary: "Who changed what, newest first",
      query: logQuerySchema,
      response: { 200: z.array(activitySchema) },
      handle: ({ query, db }) => db.read(() => listActivity(db, query)),
    }),
    route({
      method: "GET",
      path: "/api/activity/:id",
      access: "author",
      summary: "One entry, with what it changed apart from answers",
      params: byId,
      response: { 200: activityDetailSchema },
      handle: ({ params, db }) =>
        db.read(() => ({ ...existingActivity(db, params.id), others: describeParts(db, partsOf(db, params.id)) })),
    }),
    route({
      method: "GET",
      path: "/api/activity/:id/answers",
      access: "author",
      summary:
        "The researched answers and relationships that it added, changed and removed; for an upgrade, the results",
      params: byId,
      query: changedQuerySchema,
      response: { 200: changedPageSchema },
      handle: ({ params, query, db }) => db.read(() => changedPage(db, existingActivity(db, params.id).id, query)),
    }),
    route({
      method: "POST",
      path: "/api/activity/:id/undo",
      access: "reviewer",
      runsFormulas: true,
      summary: "Take a change of data back",
      description:
        "409, with the answers that were changed again since, unless skipChanged is set. It needs the entry's undoRole.",
      params: byId,
      body: undoRequestSchema.nullish(),
      response: { 200: undoneSchema, 409: changedSinceSchema.extend({ message: z.string() }) },
      handle: ({ account, params, body, submit }) =>
        submit("change", `the data, undoing entry ${params.id}`, "undo", account, params.id, body ?? {}),
    }),
    route({
      method: "POST",
      path: "/api/activity/:id/undo/impact",
      access: "reviewer",
      runsFormulas: true,
      summary: "What undoing would do, with skipChanged",
      params: byId,
      response: { 200: undoneSchema },
      handle: ({ account, params, submit }) =>
        submit("preview", `undoing entry ${params.id}`, "undo", account, params.id, {}, { trial: true }),
    }),
  ],
};
