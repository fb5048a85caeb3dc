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
import { type App, calculating, type Services, ticketFor } from "./route-kit";

export function activityRoutes(app: App, { db, writer }: Services): void {
  const tags = ["Activity"];
  const config = { access: "author" } as const;

  app.get(
    "/api/activity",
    {
      config,
      schema: {
        tags,
        summary: "Who changed what, newest first",
        querystring: logQuerySchema,
        response: { 200: z.array(activitySchema) },
      },
    },
    ({ query }) => db.read(() => listActivity(db, query)),
  );

  app.get(
    "/api/activity/:id",
    {
      config,
      schema: {
        tags,
        summary: "One entry, with what it changed apart from answers",
        params: byId,
        response: { 200: activityDetailSchema },
      },
    },
    ({ params: { id } }) =>
      db.read(() => ({ ...existingActivity(db, id), others: describeParts(db, partsOf(db, id)) })),
  );

  app.get(
    "/api/activity/:id/answers",
    {
      config,
      schema: {
        tags,
        summary:
          "The researched answers and relationships that it added, changed and removed; for an upgrade, the results",
        params: byId,
        querystring: changedQuerySchema,
        response: { 200: changedPageSchema },
      },
    },
    ({ params, query }) => db.read(() => changedPage(db, existingActivity(db, params.id).id, query)),
  );

  app.post(
    "/api/activity/:id/undo",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "Take a change of data back",
        description:
          "409, with the answers that were changed again since, unless skipChanged is set. It needs the entry's undoRole.",
        params: byId,
        body: undoRequestSchema.nullish(),
        response: { 200: undoneSchema, 409: changedSinceSchema.extend({ message: z.string() }) },
      },
    },
    (request) => {
      const { account, params, body } = request;
      return writer.run(
        ticketFor(db, request, "change", `the data, undoing entry ${params.id}`),
        "undo",
        account,
        params.id,
        body ?? {},
      );
    },
  );

  app.post(
    "/api/activity/:id/undo/impact",
    {
      config: calculating("reviewer"),
      schema: {
        tags,
        summary: "What undoing would do, with skipChanged",
        params: byId,
        response: { 200: undoneSchema },
      },
    },
    (request) => {
      const { account, params } = request;
      return writer.run(
        ticketFor(db, request, "preview", `undoing entry ${params.id}`),
        "undo",
        account,
        params.id,
        {},
        { trial: true },
      );
    },
  );
}
