import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first program on the PATH that has one of these names. */
export function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}
