// Writes the app as static files. The folder may hold other things, such as a host's settings, and those stay.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf } from "../answers/wording";
import { builtFile } from "../server/package-info";
import { print, printable } from "./output";
import { UsageError } from "./usage-error";

/** Lists the app's other files, so that the next run knows which are its own. */
const LIST = "formula-lab-files.json";

function listedIn(folder: string): string[] {
  const path = join(folder, LIST);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : [];
}

function writeApp(folder: string): void {
  const built = dirname(builtFile("#web"));
  const files = listedIn(built);
  const earlier = listedIn(folder);
  const foreign = files.find((file) => existsSync(join(folder, file)) && !earlier.includes(file));
  if (foreign && !earlier.length)
    throw new UsageError(
      `${join(folder, foreign)} is there already, and is not Formula Lab's. Choose a new folder, or an empty one.`,
    );
  mkdirSync(join(folder, "assets"), { recursive: true });
  // The list first, so that a run that is cut short can be repeated. It has the page last, after all that this needs.
  for (const file of [LIST, ...files]) copyFileSync(join(built, file), join(folder, file));
  for (const name of readdirSync(join(folder, "assets"))) {
    const file = `assets/${name}`;
    if (earlier.includes(file) && !files.includes(file)) rmSync(join(folder, file));
  }
}

export async function web(folder: string): Promise<void> {
  if (!folder.trim() || statSync(folder, { throwIfNoEntry: false })?.isFile())
    throw new UsageError(`"${folder}" is no folder. Name a new folder, or that of an earlier run.`);
  try {
    writeApp(folder);
  } catch (thrown) {
    throw thrown instanceof UsageError ? thrown : new UsageError(`${folder} can't be written. ${messageOf(thrown)}`);
  }
  await print(
    printable(
      `Wrote the app to ${resolve(folder)}.\nPut that folder on any web host with https, and share its address. Each visitor's data stays in their own browser.\n`,
    ),
  );
}
