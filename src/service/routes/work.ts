// The writer's queue, as people see it.

import { byId, done } from "../../api/common";
import { progressSchema } from "../../api/data";
import { mayStop } from "../../api/roles";
import { ForbiddenError, NotFoundError } from "../errors";
import { stoppedBy } from "../writer/queue";
import { OK } from "./replies";
import { type RouteGroup, route } from "./route";

export const WORK_ROUTES: RouteGroup = {
  tag: "Server",
  routes: [
    route({
      method: "GET",
      path: "/api/progress",
      access: "author",
      readsNothing: true,
      summary: "What the server is working on, and what waits",
      response: { 200: progressSchema },
      handle: ({ writer }) => writer.progress,
    }),
    route({
      method: "DELETE",
      path: "/api/progress/:id",
      access: "author",
      readsNothing: true,
      summary: "Cancel your own work, or as an admin anyone's",
      description: "The request that asked for it gets 410, unless its change was being stored already.",
      params: byId,
      response: { 200: done },
      handle: ({ account, params, writer }) => {
        const work = writer.progress.work.find(({ id }) => id === params.id);
        if (!work) throw new NotFoundError("That work has ended already.");
        if (!mayStop(account, work)) throw new ForbiddenError(`Only ${work.owner} or an admin can stop this.`);
        const cause = stoppedBy(account);
        writer.queue.cancel((_, id) => (id === work.id ? cause : undefined));
        return OK;
      },
    }),
  ],
};
