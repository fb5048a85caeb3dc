// A metric's answers as a column. Stepping through a million rows takes too long for someone who waits, so a large
// metric's are also kept packed, in blocks of companies. The rows are the truth: a change drops the blocks that it touches.
import { concatBytes } from "@noble/hashes/utils.js";
import { type Column, ColumnBuilder, NUMBER } from "../../answers/column";
import { atOnce, type Steps } from "../../answers/steps";
import type { Value } from "../../answers/values";
import { answerCount } from "./answers";
import type { Db } from "./database";
import type { StoredMetric } from "./metrics";
import { fromStored, type StoredValue } from "./stored-value";

export type CellRow = [company: number, year: number, value: StoredValue, object?: number];

/** Part of the stored format. */
const BLOCK_COMPANIES = 1024;
/** Fewer are read within some 30 ms as they are. */
export const FEWEST_PACKED = 125_000;
const ROWS_PER_STEP = 2000;

interface Block {
  size: number;
  dictionary: string;
  /** The numbers, if there are any; the codes, unless all are numbers; each company's place in the block; the years. */
  bytes: Uint8Array;
}

function pack({ companies, years, codes, numbers, dictionary }: Column): Block {
  const places = new Uint16Array(companies.length);
  for (let row = 0; row < places.length; row++) places[row] = companies[row] % BLOCK_COMPANIES;
  const parts = [codes.includes(NUMBER) && numbers, dictionary.length > 0 && codes, places, years];
  const bytes = concatBytes(
    ...parts.flatMap((part) => (part ? new Uint8Array(part.buffer, part.byteOffset, part.byteLength) : [])),
  );
  return { size: codes.length, dictionary: JSON.stringify(dictionary), bytes };
}

function unpack({ size, dictionary: json, bytes }: Block, block: number): Column {
  // A copy, since a typed array needs an aligned start.
  const { buffer } = new Uint8Array(bytes);
  const dictionary: Value[] = JSON.parse(json);
  const codesEnd = buffer.byteLength - size * 4;
  const numbersEnd = codesEnd - (dictionary.length ? size * 4 : 0);
  const companies = new Int32Array(new Uint16Array(buffer, codesEnd, size));
  for (let row = 0; row < size; row++) companies[row] += block * BLOCK_COMPANIES;
  return {
    companies,
    years: new Uint16Array(buffer, codesEnd + size * 2, size),
    codes: dictionary.length ? new Int32Array(buffer, numbersEnd, size) : new Int32Array(size).fill(NUMBER),
    numbers: numbersEnd ? new Float64Array(buffer, 0, size) : new Float64Array(size),
    dictionary,
  };
}

function addRows(db: Db, builder: ColumnBuilder, { id }: StoredMetric, where: string, ...parameters: unknown[]): void {
  db.visit(
    `SELECT visit(company, year, value) FROM answers WHERE metric = ? AND ${where}`,
    [id, ...parameters],
    (company: number, year: number, value: StoredValue) => builder.add(company, year, fromStored(value)),
  );
}

function addBlockRows(db: Db, builder: ColumnBuilder, metric: StoredMetric, block: number): void {
  addRows(db, builder, metric, "company >= ? AND company < ?", block * BLOCK_COMPANIES, (block + 1) * BLOCK_COMPANIES);
}

/** Those that have answers. */
function* blocksOf(db: Db, { id }: StoredMetric): Generator<number> {
  const next = db.sql<number | null>("SELECT min(company) FROM answers WHERE metric = ? AND company >= ?").pluck();
  for (let company = next.get(id, 0); typeof company === "number"; ) {
    const block = Math.floor(company / BLOCK_COMPANIES);
    yield block;
    company = next.get(id, (block + 1) * BLOCK_COMPANIES);
  }
}

export function packMissingBlocks(db: Db, metric: StoredMetric): void {
  const packed = new Set(db.sql<number>("SELECT block FROM column_blocks WHERE metric = ?").pluck().all(metric.id));
  for (const block of blocksOf(db, metric)) {
    if (packed.has(block)) continue;
    const builder = new ColumnBuilder(BLOCK_COMPANIES * 10);
    addBlockRows(db, builder, metric, block);
    const { size, dictionary, bytes } = pack(builder.finish());
    db.sql("INSERT INTO column_blocks VALUES (?, ?, ?, ?, ?)").run(metric.id, block, size, dictionary, bytes);
  }
}

/** After these companies' answers have changed. */
export function refreshBlocks(db: Db, metric: StoredMetric, companies: Iterable<number>): void {
  for (const block of new Set(Array.from(companies, (company) => Math.floor(company / BLOCK_COMPANIES))))
    db.sql("DELETE FROM column_blocks WHERE metric = ? AND block = ?").run(metric.id, block);
  if (answerCount(db, metric) >= FEWEST_PACKED) packMissingBlocks(db, metric);
}

/** `only` narrows it to some companies. */
export function* answerColumnInSteps(db: Db, metric: StoredMetric, only?: Iterable<number>): Steps<Column> {
  const builder = new ColumnBuilder(only ? 0 : answerCount(db, metric));
  if (only) addRows(db, builder, metric, "company IN (SELECT value FROM json_each(?))", JSON.stringify([...only]));
  for (const block of only ? [] : blocksOf(db, metric)) {
    const packed = db
      .sql<Block>("SELECT size, dictionary, bytes FROM column_blocks WHERE metric = ? AND block = ?")
      .get(metric.id, block);
    if (packed) builder.append(unpack(packed, block));
    else addBlockRows(db, builder, metric, block);
    yield;
  }
  return builder.finish();
}

export function answerColumn(db: Db, metric: StoredMetric, only?: Iterable<number>): Column {
  return atOnce(answerColumnInSteps(db, metric, only));
}

export function* columnInSteps(rows: Iterable<CellRow>): Steps<Column> {
  const builder = new ColumnBuilder();
  for (const row of rows) {
    builder.add(row[0], row[1], fromStored(row[2]), row[3]);
    if (builder.length % ROWS_PER_STEP === 0) yield;
  }
  return builder.finish();
}

export function columnOf(rows: Iterable<CellRow>): Column {
  return atOnce(columnInSteps(rows));
}
