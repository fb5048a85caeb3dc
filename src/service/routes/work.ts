// The writer's queue, as people see it.
import { byId, done } from "../../api/common";
import { progressSchema } from "../../api/data";
import { mayStop } from "../../api/roles";
import { RequestError } from "../store/existing";
import { type App, OK, type Services } from "./route-kit";

export function workRoutes(app: App, { writer }: Services): void {
  const tags = ["Server"];
  const config = { access: "author" } as const;

  app.get(
    "/api/progress",
    {
      config,
      schema: { tags, summary: "What the server is working on, and what waits", response: { 200: progressSchema } },
    },
    () => writer.progress,
  );

  app.delete(
    "/api/progress/:id",
    {
      config,
      schema: {
        tags,
        summary: "Cancel your own work, or as an admin anyone's",
        description: "The request that asked for it gets 410, unless its change was being stored already.",
        params: byId,
        response: { 200: done },
      },
    },
    ({ account, params }) => {
      const work = writer.progress.work.find(({ id }) => id === params.id);
      if (!work) throw new RequestError(404, "That work has ended already.");
      if (!mayStop(account, work)) throw new RequestError(403, `Only ${work.owner} or an admin can stop this.`);
      const cause = new RequestError(410, `${account.name} stopped this. Nothing was changed.`);
      writer.queue.cancel((_, id) => (id === work.id ? cause : undefined));
      return OK;
    },
  );
}
