import { createWriteStream, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { counted } from "../answers/wording";
import { fileNameFor, isFormulaFile } from "../files/formula-files";
import { allRelationships, dataSetHead, dataSetText, researchedAnswers } from "../server/export";
import type { Db } from "../server/store/database";
import { currentVersions } from "../server/store/formulas";
import { print, tell } from "./output";
import { UsageError } from "./usage-error";
import { type DatabaseFlags, withStore } from "./with-store";

const DATA_SET = "data-set.json";
const MORE_DATA = /^data-set-\d+\.json$/;
/** Keeps each file well within what the reader takes as JSON. */
const ROWS_PER_FILE = 400_000;
/** File systems allow 255 bytes, and the longer ending takes 11. */
const MOST_NAME_BYTES = 244;

/** Takes rows from an iterator in batches, and knows whether any are left. */
function batches(rows: Iterator<object>): { done(): boolean; take(): Generator<object> } {
  let next = rows.next();
  return {
    done: () => next.done === true,
    *take(): Generator<object> {
      for (let count = 0; !next.done && count < ROWS_PER_FILE; count++, next = rows.next()) yield next.value;
    },
  };
}

async function writeFolder(db: Db, folder: string): Promise<string> {
  const formulas = currentVersions(db);
  const fits = ({ name }: { name: string }): boolean => Buffer.byteLength(fileNameFor(name)) <= MOST_NAME_BYTES;
  const written = new Set<string>();
  mkdirSync(join(folder, "formulas"), { recursive: true });
  for (const { name, text, tests } of formulas.filter(fits)) {
    const files = [
      [".coffee", text],
      ...(tests.length ? [[".tests.json", `${JSON.stringify(tests, null, 2)}\n`]] : []),
    ];
    for (const [ending, content] of files) {
      written.add(fileNameFor(name) + ending);
      writeFileSync(join(folder, "formulas", fileNameFor(name) + ending), content);
    }
  }
  for (const name of readdirSync(join(folder, "formulas"))) {
    if (isFormulaFile(name) && !written.has(name))
      tell(`warning: formulas/${name} is not in the database. It is left as it is.`);
  }

  for (const name of readdirSync(folder)) if (MORE_DATA.test(name)) rmSync(join(folder, name));
  const head = dataSetHead(db, (metric) => !fits(metric));
  const answers = batches(researchedAnswers(db));
  const relationships = batches(allRelationships(db));
  for (let part = 1; part === 1 || !answers.done() || !relationships.done(); part++) {
    const text = dataSetText({ ...(part === 1 && head), answers: answers.take(), relationships: relationships.take() });
    await pipeline(text, createWriteStream(join(folder, part === 1 ? DATA_SET : `data-set-${part}.json`)));
  }
  return `Wrote the data set and ${counted(formulas.length, "formula")} to ${folder}.\n`;
}

export async function exportFolder(folder: string, flags: DatabaseFlags): Promise<void> {
  const present = existsSync(folder) ? readdirSync(folder) : [];
  if (present.includes("formulas") && !present.includes(DATA_SET))
    throw new UsageError(`${folder} has a formulas folder that no export wrote. Choose another folder.`);
  await withStore(flags.db, { mustExist: true }, async (db) => {
    const snapshot = db.snapshot();
    await print(await writeFolder(snapshot, folder).finally(() => snapshot.close()));
  });
}
