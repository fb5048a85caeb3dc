// Single values, and the stamps by which caches know that they are stale. A stamp is random, so one from a change
// that was rolled back, or from another database, is never mistaken for today's.
import { bytesToHex, randomBytes } from "@noble/hashes/utils.js";
import type { Regions } from "../../answers/catalog";
import { asSteps, atOnce, type Steps } from "../../answers/steps";
import type { FormulaContent } from "../../api/formulas";
import type { Db } from "./database";

/** A proposed formula before its names were first respelt. */
export interface AsProposed {
  /** The formula's name in the proposal today. */
  name: string;
  content: FormulaContent;
  /** An entry after which the names in the content meant what they should. */
  since: number;
}

/** One import of the demo, and each time that it was cleared. An `entry` is one of the activity. */
export interface DemoLoad {
  entry: number;
  /** One is not complete if it had to keep something that a later one should remove. */
  clearings: { entry: number; isComplete: boolean }[];
}

interface Settings {
  /** Changes with every change. */
  revision: string;
  /** Changes with the names and properties of metrics, with groups, formulas and regions. */
  structure: string;
  companies: string;
  years: number[];
  regions: Regions;
  /** How many changed answers the history holds. */
  cellsKept: number;
  /** Only a browser notes it: when the database was last saved to a file, and its revision then. */
  savedToFile: { at: string; revision: string };
  /** By proposal id: see `strandedSince`. */
  strandedProposals: Record<number, number | undefined>;
  /** By proposal id. */
  respeltProposals: Record<number, AsProposed[] | undefined>;
  demoLoads: DemoLoad[];
}

type Stamp = "revision" | "structure" | "companies";

export function newStamp(): string {
  return bytesToHex(randomBytes(8));
}

export function getSetting<Key extends keyof Settings>(db: Db, key: Key): Settings[Key] | undefined {
  const value = db.sql<string>("SELECT value FROM settings WHERE key = ?").pluck().get(key);
  return value === undefined ? undefined : JSON.parse(value);
}

export function setSetting<Key extends keyof Settings>(db: Db, key: Key, value: Settings[Key] | undefined): void {
  if (value === undefined) db.sql("DELETE FROM settings WHERE key = ?").run(key);
  else db.sql("INSERT OR REPLACE INTO settings VALUES (?, ?)").run(key, JSON.stringify(value));
}

export function stampOf(db: Db, stamp: Stamp): string {
  return getSetting(db, stamp) ?? "new";
}

export function touch(db: Db, stamp: Stamp): void {
  setSetting(db, stamp, newStamp());
}

/** `load`, remembered for each connection and its snapshots until one of the stamps changes. */
export function cachedInSteps<Value>(stamps: Stamp[], load: (db: Db) => Steps<Value>): (db: Db) => Steps<Value> {
  const cache = new WeakMap<Db, { key: string; value: Value }>();
  return function* (db) {
    const key = stamps.map((stamp) => stampOf(db, stamp)).join();
    let entry = cache.get(db.origin);
    if (entry?.key !== key) {
      entry = { key, value: yield* load(db) };
      cache.set(db.origin, entry);
    }
    return entry.value;
  };
}

export function cachedBy<Value>(stamps: Stamp[], load: (db: Db) => Value): (db: Db) => Value {
  const cached = cachedInSteps(stamps, (db) => asSteps(() => load(db)));
  return (db) => db.read(() => atOnce(cached(db)));
}
