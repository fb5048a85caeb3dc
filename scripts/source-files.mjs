import { readdirSync } from "node:fs";
import { sep } from "node:path";

/** Everything beneath a folder, with `/` between names on every system. */
export const pathsIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll(sep, "/")}`);

export const isForTests = (path) => /\.test\.ts$|^src\/testing(?:\/|$)/.test(path);
