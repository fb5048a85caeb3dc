// The formulas in a change's parts, as they must be written today to mean what they meant.
import { NameIndex } from "../../../answers/names";
import { contentOf } from "../../../api/content";
import type { FormulaContent } from "../../../api/formulas";
import { NamesSince } from "../../history/names-since";
import { describeLoss, respell, type Succession } from "../../history/respell";
import { loadCatalog } from "../../store/catalog";
import { contentAt, currentVersion, earlierVersionAsWritten } from "../../store/formulas";
import { metricWithId } from "../../store/metrics";
import { type ChangedPart, partsOfKind } from "../../store/outline";
import type { Change } from "../change";
import { isSame, type Undoing } from "./undoing";

type Part = ChangedPart<"metric">;

/** Compares by meaning, since a stored formula's text follows renames. To be called before the undo changes anything. */
export function compareFormulas(
  { db, activity }: Change,
  parts: ChangedPart[],
  names: Undoing["names"],
): Undoing["formulaStates"] {
  const sinceNow = new NamesSince(db, activity, loadCatalog(db));
  const successions = new Map<NamesSince, Succession>();
  const inFull = (content: FormulaContent | undefined, since: NamesSince): unknown => {
    if (!content) return undefined;
    const succession = successions.get(since) ?? since.succession();
    successions.set(since, succession);
    const respelt = respell(contentOf(content), succession, { inFull: true });
    return [respelt.content, respelt.losses];
  };
  return new Map(
    partsOfKind(parts, "metric").map(({ key, before, after }) => {
      const id = Number(key);
      const now = inFull(currentVersion(db, metricWithId(db, id)), sinceNow);
      const isAs = (version: number | undefined, since: NamesSince): boolean =>
        isSame(now, inFull(version ? contentAt(db, id, version) : undefined, since));
      return [key, { isAsBefore: isAs(before?.version, names.before), isAsLeft: isAs(after?.version, names.after) }];
    }),
  );
}

/** Value types are restored after most formulas, so a metric that is about to be a relationship again counts as one. */
function successionFor({ change, parts, names }: Undoing): Succession {
  const catalog = loadCatalog(change.db);
  const relationships = new Set(
    partsOfKind(parts, "metric").flatMap(({ key, before }) =>
      before?.valueType === "Relationship" ? Number(key) : [],
    ),
  );
  const metrics = catalog.metrics.items.map((metric) =>
    relationships.has(metric.id) ? { ...metric, valueType: "Relationship" as const } : metric,
  );
  return names.before.succession({ ...catalog, metrics: new NameIndex(metrics) });
}

export interface EarlierFormula {
  /** Absent for a metric that was no formula. */
  content?: FormulaContent;
  /** Why it can't come back, if it can't. */
  obstacle?: string;
  /** If its names had to be spelt out, now or earlier: the version that has them as its author wrote them. */
  asWritten?: number;
}

/** Gives a part's formula from before the change, in the names that there are at this step of the undo. */
export function earlierFormulaReader(undoing: Undoing): (part: Part) => EarlierFormula {
  let succession: Succession | undefined;
  return ({ key, before }) => {
    if (!before?.version) return {};
    succession ??= successionFor(undoing);
    const { db } = undoing.change;
    const { content, losses, isSpeltOut } = respell(contentAt(db, Number(key), before.version), succession);
    const asWritten =
      earlierVersionAsWritten(db, Number(key), before.version) ?? (isSpeltOut ? before.version : undefined);
    return {
      content,
      asWritten,
      obstacle: losses[0] && `${describeLoss(losses[0])} First undo the change that caused this.`,
    };
  };
}
