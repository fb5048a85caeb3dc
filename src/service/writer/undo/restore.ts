// The steps of an undo, in their order. First comes back what can be named, then what names it, then the answers.
// What the change brought goes last, when it is clear what still needs it.
import { takesOverrides } from "../../../answers/metric";
import { metricWithId } from "../../store/metrics";
import { partsOfKind } from "../../store/outline";
import { type BoundFormula, boundFormulas } from "../bound-formulas";
import { countInverse } from "../define-metric";
import { removeOverrides } from "../write-rows";
import { findRestorable, type Restorable, restoreCells } from "./cells";
import { removeBroughtCompanies, restoreCompanies, restoreDetails } from "./companies";
import { groupsWithStandIns, removeBroughtGroups, replaceStandIns, restoreGroups } from "./groups";
import { removeBroughtMetrics, restoreDeletedMetrics, restoreFormulas } from "./metrics";
import { fitAnswers, restoreProperties } from "./properties";
import { restoreRules } from "./rules";
import { restoreSettings } from "./settings";
import type { Undoing } from "./undoing";

/** Groups need their members, a deleted formula needs its companies and groups, and a rule needs its metric. */
function restoreWhatIsNamed(undoing: Undoing): void {
  const withStandIns = groupsWithStandIns(undoing);
  restoreCompanies(undoing);
  restoreGroups(undoing);
  replaceStandIns(undoing, withStandIns);
  restoreDeletedMetrics(undoing);
  restoreRules(undoing);
}

/** Overrides come first, since a formula stops being a hybrid only once it has none. */
function restoreChangedFormulas(undoing: Undoing, overrides: Restorable): void {
  restoreCells(undoing, overrides, "overrides");
  restoreFormulas(undoing, "formula");
}

function countRestoredInverses({ change, parts }: Undoing): void {
  for (const { key, before, after } of partsOfKind(parts, "metric")) {
    const becomesInverse = before?.isInverse && !after?.isInverse;
    const metric = becomesInverse ? metricWithId(change.db, Number(key)) : undefined;
    if (metric?.isInverse) countInverse(change, metric);
  }
}

/**
 * Relationships come before properties, since a metric keeps its type while it has any. Answers come after both, since
 * a list of related companies decides their number. Only then can types and options be fitted to all the answers.
 */
function restoreResearchedMetrics(undoing: Undoing): void {
  const restorable = findRestorable(undoing, "answers", "relationships");
  restoreCells(undoing, restorable, "relationships");
  const replaced = restoreProperties(undoing);
  countRestoredInverses(undoing);
  restoreCells(undoing, restorable, "answers");
  const answered = [...restorable.keys()].map(({ metric }) => metric);
  for (const id of new Set([...replaced.keys(), ...answered])) {
    const metric = metricWithId(undoing.change.db, id);
    if (metric) fitAnswers(undoing, metric, replaced.get(id));
  }
}

/** Those that were restored for a hybrid which then could not come back. */
function removeStrayOverrides({ change }: Undoing, overrides: Restorable): void {
  for (const { metric: id } of overrides.keys()) {
    const metric = metricWithId(change.db, id);
    if (metric && !takesOverrides(metric)) removeOverrides(change, metric);
  }
}

/** A formula that stays keeps its group, and a formula or group that stays keeps its companies. */
function removeWhatWasBrought(undoing: Undoing, formulasBeforeUndo: BoundFormula[]): void {
  removeBroughtMetrics(undoing);
  removeBroughtGroups(undoing);
  removeBroughtCompanies(undoing, formulasBeforeUndo);
}

export function restore(undoing: Undoing): void {
  const formulasBeforeUndo = boundFormulas(undoing.change.db);
  restoreSettings(undoing);
  restoreWhatIsNamed(undoing);

  // Before the answers: a researched metric that the change made a formula must be researched again to take them.
  const overrides = findRestorable(undoing, "overrides");
  restoreChangedFormulas(undoing, overrides);
  restoreResearchedMetrics(undoing);
  // After the answers: a formula that the change made a researched metric must lose them to be a formula again.
  restoreFormulas(undoing, "researched");
  removeStrayOverrides(undoing, overrides);

  removeWhatWasBrought(undoing, formulasBeforeUndo);
  // Last: where a merge is redone, the merged company's name can be an alias only once that company is gone.
  restoreDetails(undoing);
}
