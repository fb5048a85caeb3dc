// What the demo brought, and what clearing it has found so far.
import { NamesSince } from "../../history/names-since";
import type { Db } from "../../store/database";
import { type ChangedPart, type PartKind, partsOf, partsOfKind } from "../../store/outline";
import type { Change } from "../change";

/** One import of the demo. */
export interface Load {
  entry: number;
  parts: ChangedPart[];
  /** What has become of the names that it gave. */
  names: NamesSince;
}

export interface Clearing {
  change: Change;
  loads: Load[];
  /** The ids of the demo's companies. */
  companies: Set<number>;
  /** Edits that were made to the demo, and go with it. */
  edits: string[];
  /** What stays for good, since it is now part of the user's own data. */
  adopted: string[];
  /** What stays only until the user's own work lets go of it. */
  held: string[];
}

export function broughtParts<Kind extends PartKind>(loads: Load[], kind: Kind): ChangedPart<Kind>[] {
  return loads.flatMap(({ parts }) => partsOfKind(parts, kind));
}

function readLoad(db: Db, entry: number): Load {
  return { entry, parts: partsOf(db, entry), names: new NamesSince(db, entry) };
}

/** To be called before anything is changed. */
export function startClearing(change: Change, entries: number[]): Clearing {
  const loads = entries.map((entry) => readLoad(change.db, entry));
  const companies = new Set(broughtParts(loads, "companies").flatMap(({ after }) => after ?? []));
  return { change, loads, companies, edits: [], adopted: [], held: [] };
}
