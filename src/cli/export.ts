// Everything is written beside the earlier export first, and takes its place only when it is whole.
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream/promises";
import { nameKey } from "../answers/names";
import { counted, messageOf } from "../answers/wording";
import type { FormulaVersion } from "../api/formulas";
import { fileNameFor, isFormulaFile, metricOfFile, PROPERTIES_FILE } from "../files/formula-files";
import { fileFromBytes } from "../files/read/source-file";
import { readFiles } from "../files/read-files";
import { type FileDb, permissionsOf } from "../server/database/database-file";
import { storageFault } from "../server/database/storage-fault";
import { allRelationships, dataSetHead, dataSetText, jsonText, researchedAnswers } from "../service/reports/export";
import type { Db } from "../service/store/database";
import { currentVersions } from "../service/store/formulas";
import { findMetric, listMetrics } from "../service/store/metrics";
import { formulaProperties } from "./export-properties";
import { print, printable, tell } from "./output";
import { mendNamesAndTell } from "./upgrade";
import { UsageError } from "./usage-error";
import { type DatabaseFlags, withStore } from "./with-store";

const DATA_SET = "data-set.json";
const MORE_DATA = /^data-set-\d+\.json$/;
const FORMULAS = "formulas";
/** An import leaves out what starts with a dot. */
const UNFINISHED = ".unfinished-export-";
/** Keeps each file small enough for git and for an editor. */
const ROWS_PER_FILE = 400_000;
/** File systems allow 255 bytes, and the longer ending takes 11. */
const MOST_NAME_BYTES = 244;

/** Takes rows from an iterator in batches, and knows whether any are left. */
function batches(rows: Generator<object>): { done(): boolean; take(): Generator<object>; close(): void } {
  let next = rows.next();
  return {
    done: () => next.done === true,
    *take(): Generator<object> {
      for (let count = 0; !next.done && count < ROWS_PER_FILE; count++, next = rows.next()) yield next.value;
    },
    close: () => void rows.return(undefined),
  };
}

/** A name or a text that would not come back from a file of its own exactly stays in the JSON files. */
async function fitsOwnFile({ name, text }: FormulaVersion): Promise<boolean> {
  if (Buffer.byteLength(fileNameFor(name)) > MOST_NAME_BYTES) return false;
  const [read] = (await readFiles([fileFromBytes(`${fileNameFor(name)}.coffee`, text)])).metrics;
  return read?.metric.name === name && read.formula?.text === text;
}

async function writeFolder(db: FileDb, folder: string): Promise<void> {
  const options = { mode: permissionsOf(db.path) | 0o200, flush: true };
  const inOwnFiles = new Set<string>();
  mkdirSync(join(folder, FORMULAS));
  for (const formula of currentVersions(db)) {
    if (!(await fitsOwnFile(formula))) continue;
    const { name, text, tests } = formula;
    const path = join(folder, FORMULAS, fileNameFor(name));
    inOwnFiles.add(name);
    writeFileSync(`${path}.coffee`, text, options);
    if (tests.length) writeFileSync(`${path}.tests.json`, `${JSON.stringify(tests, null, 2)}\n`, options);
  }
  const properties = jsonText(formulaProperties(db, inOwnFiles));
  await pipeline(properties, createWriteStream(join(folder, FORMULAS, PROPERTIES_FILE), options));
  const head = dataSetHead(db, ({ name }) => !inOwnFiles.has(name));
  const answers = batches(researchedAnswers(db));
  const relationships = batches(allRelationships(db));
  try {
    for (let part = 1; part === 1 || !answers.done() || !relationships.done(); part++) {
      const text = dataSetText({
        ...(part === 1 && head),
        answers: answers.take(),
        relationships: relationships.take(),
      });
      await pipeline(text, createWriteStream(join(folder, part === 1 ? DATA_SET : `data-set-${part}.json`), options));
    }
  } finally {
    // A connection with a read under way can't be closed.
    relationships.close();
  }
}

/** The names of the earlier export's formulas. The first release gave them no checksum, nor any other mark. */
async function earlierFormulas(db: Db, folder: string): Promise<string[]> {
  if (!statSync(join(folder, DATA_SET), { throwIfNoEntry: false })?.isFile()) return [];
  const names: string[] = [];
  let marksFormulas = false;
  const input = createReadStream(join(folder, DATA_SET));
  for await (const line of createInterface({ input })) {
    if (line.startsWith('"answers":')) break;
    marksFormulas ||= line.startsWith('"exported":');
    const written = /^ {2}\{"name":("(?:[^"\\]|\\.)*")/.exec(line)?.[1];
    if (!written) continue;
    const name: string = JSON.parse(written);
    if (marksFormulas ? line.includes(',"checksum":') : !findMetric(db, name)) names.push(name);
  }
  input.destroy();
  return names;
}

/** Files of the earlier export that this one lacks are removed. Any other is someone's own work, and stays. */
function publish(unfinished: string, folder: string, isOurs: (metric: string) => boolean): void {
  mkdirSync(join(folder, FORMULAS), { recursive: true });
  for (const inner of [FORMULAS, ""]) {
    const names = new Set(readdirSync(join(unfinished, inner)).filter((name) => name !== FORMULAS));
    for (const name of readdirSync(join(folder, inner))) {
      if (names.has(name) || !(inner ? isFormulaFile(name) : MORE_DATA.test(name))) continue;
      if (!inner || isOurs(metricOfFile(name))) rmSync(join(folder, inner, name));
      else tell(`warning: ${FORMULAS}/${name} is not in the database. It is left as it is.`);
    }
    for (const name of names) renameSync(join(unfinished, inner, name), join(folder, inner, name));
  }
}

async function exportSnapshot(db: FileDb, folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  for (const name of readdirSync(folder))
    if (name.startsWith(UNFINISHED)) rmSync(join(folder, name), { recursive: true });
  const unfinished = mkdtempSync(join(folder, UNFINISHED));
  try {
    await writeFolder(db, unfinished);
    const formulas = listMetrics(db).flatMap(({ name, formerNames = [], isFormula }) =>
      isFormula ? [name, ...formerNames] : [],
    );
    const names = [...formulas, ...(await earlierFormulas(db, folder))];
    const ours = new Set(names.flatMap((name) => [name, fileNameFor(name)]).map(nameKey));
    publish(unfinished, folder, (metric) => ours.has(nameKey(metric)));
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
}

export async function exportFolder(folder: string, flags: DatabaseFlags): Promise<void> {
  const present = existsSync(folder) ? readdirSync(folder) : [];
  if (present.includes(FORMULAS) && !present.includes(DATA_SET))
    throw new UsageError(`${folder} has a formulas folder that no export wrote. Choose another folder.`);
  await withStore(flags.db, { mustExist: true }, async (db) => {
    await mendNamesAndTell(db);
    const snapshot = db.snapshot();
    try {
      await exportSnapshot(snapshot, folder);
      await print(
        printable(`Wrote the data set and ${counted(currentVersions(snapshot).length, "formula")} to ${folder}.\n`),
      );
    } catch (thrown) {
      throw new UsageError(`The export to ${folder} failed. ${storageFault(thrown) ?? messageOf(thrown)}`);
    } finally {
      snapshot.close();
    }
  });
}
