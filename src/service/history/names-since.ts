// Names change hands: a metric is renamed and another takes its name, a company is merged, a group is deleted and
// made anew. This tells what a name meant after some entry of the activity, and what has become of that thing.
import { nameKey } from "../../answers/names";
import { loadCatalog, type StoredCatalog } from "../store/catalog";
import { findGroup, isCompanyRemoved } from "../store/companies";
import type { Db } from "../store/database";
import { metricWithId, type StoredMetric } from "../store/metrics";
import { formulasAddedAfter, type NamingEntry, namingEntriesAfter, originOfGroup } from "../store/name-history";
import { partsOfKind } from "../store/outline";
import { type CompanyMoves, companyMoves } from "./company-moves";
import { pastCatalog } from "./past-catalog";
import type { Succession } from "./respell";
import { UNRECORDED_STARTS } from "./unrecorded-metrics";

/** Make it while the history is complete: before a change edits anything, or once its edits are recorded. */
export class NamesSince {
  /** The names at the end of the history. */
  private readonly recorded: StoredCatalog;
  private knownLater?: NamingEntry[];
  private knownMoves?: CompanyMoves;

  /** `knownPast` saves the work of finding it. */
  constructor(
    private readonly db: Db,
    readonly activity: number,
    private knownPast?: StoredCatalog,
  ) {
    this.recorded = loadCatalog(db);
  }

  /** The names as they were after the entry. */
  get past(): StoredCatalog {
    this.knownPast ??= pastCatalog(this.recorded, this.later, formulasAddedAfter(this.db, this.activity));
    return this.knownPast;
  }

  /** Ids that now stand for another company than they did. */
  get replacedCompanies(): ReadonlySet<number> {
    return this.moves.replaced;
  }

  /** The metric that had this name, as it is now. Absent if none had, or it has been deleted. */
  metric(name: string): StoredMetric | undefined {
    const was = this.past.metrics.get(name);
    return was && metricWithId(this.db, was.id);
  }

  /**
   * The company itself, or the one that it has been merged into. That one may be removed.
   * `spelling` is the name or alias that it was meant by: if that came from a merge that is undone, it leads back.
   */
  company(id: number, spelling = ""): number {
    const { mergedInto, partings, replaced } = this.moves;
    let current = id;
    for (const { company, holder, spellings } of partings)
      if (holder === current && spellings.has(nameKey(spelling))) current = company;
    const passed = new Set<number>();
    for (let into = mergedInto.get(current); into !== undefined; into = mergedInto.get(current)) {
      const isBack = !replaced.has(current) && !isCompanyRemoved(this.db, current);
      if (isBack || passed.has(current)) break;
      passed.add(current);
      current = into;
    }
    return current;
  }

  /** Whether the group that had this name is there, and not another in its place. */
  hasGroup(name: string): boolean {
    if (!findGroup(this.db, name)) return false;
    const key = nameKey(name);
    const changes = this.later.flatMap(({ id, parts }) =>
      partsOfKind(parts, "group").flatMap((part) => (part.key === key ? { id, isDeleted: !part.after } : [])),
    );
    const last = changes.at(-1);
    // One that the history has as deleted can only be there because the undo under way has brought it back.
    if (!last || last.isDeleted) return true;
    return originOfGroup(this.db, name, last.id) === originOfGroup(this.db, name, this.activity);
  }

  /** For respelling formulas from then until now. */
  succession(today = loadCatalog(this.db)): Succession {
    const metricNames = new Map(today.metrics.items.map(({ id, name }) => [id, name]));
    return {
      past: this.past,
      today,
      metricName: ({ name }) => {
        const was = this.past.metrics.get(name);
        return was && metricNames.get(was.id);
      },
      company: ({ id }, spelling) => {
        const successor = this.company(id, spelling);
        const named = today.companies.get(today.companies.nameOf(successor));
        return named?.id === successor ? named : undefined;
      },
      hasGroup: (name) => this.hasGroup(name),
    };
  }

  private get later(): NamingEntry[] {
    this.knownLater ??= namingEntriesAfter(this.db, this.activity, UNRECORDED_STARTS);
    return this.knownLater;
  }

  private get moves(): CompanyMoves {
    this.knownMoves ??= companyMoves(this.activity, this.later, this.recorded.companies);
    return this.knownMoves;
  }
}
