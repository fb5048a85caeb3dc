// The routes that a server has no need of: where the data lives, and the way to a file and back.
import { LOCAL_USER } from "../api/roles";
import { openedSchema, openRequestSchema, storageSchema } from "../api/storage";
import { Download } from "../service/routes/replies";
import { describeWork, type Route, route } from "../service/routes/route";
import { stampOf } from "../service/store/settings";
import { CHORE } from "../service/writer/writer";
import type { Store } from "./storage/store";
import type { LocalWriter } from "./writer";

/** "formula-lab-2026-03-14.db", by the user's own calendar. */
function todaysFileName(): string {
  const today = new Date();
  const parts = [today.getFullYear(), today.getMonth() + 1, today.getDate()];
  return `formula-lab-${parts.map((part) => String(part).padStart(2, "0")).join("-")}.db`;
}

/** They work also while the store can't be used, since they are the way out. */
export function storageRoutes(store: Store, writer: LocalWriter): Route[] {
  function* savedBytes(): Generator<Uint8Array> {
    yield* store.fileBytes();
    if (!store.isUsable) return;
    // With no room for this note, the file is saved all the same.
    writer.run(CHORE, "noteAsSaved", stampOf(store.reading, "revision")).catch(console.warn);
  }
  return [
    route({
      method: "GET",
      path: "/api/storage",
      access: "admin",
      summary: "What the browser holds, and when it was last saved to a file",
      response: { 200: storageSchema },
      handle: () => store.describe(),
    }),
    route({
      method: "GET",
      path: "/api/storage/file",
      access: "admin",
      summary: "The database as a file, which a server can serve",
      handle: () => new Download(todaysFileName(), savedBytes),
    }),
    route({
      method: "POST",
      path: "/api/storage/open",
      access: "admin",
      readsNothing: true,
      summary: "Say what an uploaded database holds, or replace the browser's with it",
      body: openRequestSchema,
      response: { 200: openedSchema },
      handle: ({ body: { upload, apply }, uploads }) => {
        const { name } = uploads.get(LOCAL_USER.name, upload);
        const what = describeWork(apply ? "change" : "look", `the data, from ${name}`);
        return writer.run({ owner: LOCAL_USER.name, what, isPreview: !apply }, "openDatabaseFile", upload, apply);
      },
    }),
  ];
}
