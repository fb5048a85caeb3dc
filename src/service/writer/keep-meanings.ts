// A stored formula keeps its meaning through every change of names. It follows a renamed metric, and a company through
// a merge and back. A name that matched with punctuation ignored is spelt out when a new one would match too.
// Where no spelling can tell the old from the new, as with a company and a group of one name, the change is refused.
// A spelling that was forced on a formula says less than its author's, so an undo starts again from the author's.
import { quoted } from "../../answers/wording";
import { sameContent } from "../../api/content";
import type { FormulaContent } from "../../api/formulas";
import { RefusedError } from "../errors";
import { NamesSince } from "../history/names-since";
import { respell } from "../history/respell";
import { findActivity } from "../store/activity";
import { loadCatalog, type StoredCatalog } from "../store/catalog";
import type { Db } from "../store/database";
import { addVersion, contentAt, currentVersions, hasVersions, versionAsWritten } from "../store/formulas";
import type { StoredMetric } from "../store/metrics";
import { entryOfVersion } from "../store/name-history";
import { listPending } from "../store/proposals";
import { keepProposalsMeanings } from "./proposal-names";

const SPELT_OUT = "Names were spelt out, since a new one would have matched too, or an old one is gone";
const TAKEN_BACK = "After an undo, names mean again what they meant when they were written";

/** To be taken before a change. Absent if no formula or proposal could be affected by it. */
export function namesToKeep(db: Db): StoredCatalog | undefined {
  return hasVersions(db) || listPending(db).length ? loadCatalog(db) : undefined;
}

/** Most changes bring no name, a formula's new version among them. */
function hasSameNames(before: StoredCatalog, after: StoredCatalog): boolean {
  const namesIn = ({ metrics, groups }: StoredCatalog): string =>
    JSON.stringify([
      metrics.items.map(({ id, name, valueType }) => [id, name, valueType === "Relationship"]),
      groups.names(),
    ]);
  return (
    before.companies === after.companies && (before.metrics === after.metrics || namesIn(before) === namesIn(after))
  );
}

export interface NameChange {
  activity: number;
  /** The names before it. */
  before: StoredCatalog;
  /** The ids of the formulas that it gave a new text on purpose. */
  authored: ReadonlySet<number>;
  author: string;
  /** For the versions that only follow a rename. */
  note?: string;
}

/** An earlier version in today's names. Absent if it can't mean today what it meant. */
function versionToday(db: Db, { id }: StoredMetric, version: number): FormulaContent | undefined {
  const names = new NamesSince(db, entryOfVersion(db, id, version));
  const { content, losses } = respell(contentAt(db, id, version), names.succession());
  return losses.length ? undefined : content;
}

/** The change's edits must be recorded by now. */
export function keepMeanings(db: Db, { activity, before, authored, author, note = SPELT_OUT }: NameChange): void {
  const after = loadCatalog(db);
  if (hasSameNames(before, after)) return;
  const names = new NamesSince(db, activity - 1, before);
  const succession = names.succession();
  const isUndo = findActivity(db, activity)?.undoes !== undefined;
  for (const current of currentVersions(db)) {
    const metric = after.metrics.get(current.name) as StoredMetric;
    const asWritten = versionAsWritten(db, metric);
    const takenBack = isUndo && asWritten ? versionToday(db, metric, asWritten) : undefined;
    if (takenBack) {
      if (!sameContent(takenBack, current)) addVersion(db, metric, takenBack, { author, note: TAKEN_BACK }, asWritten);
      continue;
    }
    if (authored.has(metric.id)) continue;
    const { content, losses, isSpeltOut } = respell(current, succession);
    if (losses.length) {
      const [{ written, cause }] = losses;
      throw new RefusedError(
        `This would change the meaning of ${quoted(written)} in the formula ${metric.name}. ${cause} Or change that formula first.`,
      );
    }
    if (sameContent(content, current)) continue;
    const followsRename = !isSpeltOut && note !== SPELT_OUT;
    if (followsRename) addVersion(db, metric, content, { author, note }, asWritten);
    else addVersion(db, metric, content, { author, note: SPELT_OUT }, asWritten ?? current.version);
  }
  keepProposalsMeanings(db, names, isUndo);
}
