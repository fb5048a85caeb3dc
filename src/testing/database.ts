// The service has no driver of its own, so its tests use the server's.
export { openInMemory } from "../server/database/database-file";
export { Sqlite } from "../server/database/driver";
