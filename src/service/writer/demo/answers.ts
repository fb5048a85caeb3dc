// The answers, overrides and relationships in the demo's metrics. Only the user's own, for their own companies, stay.
import { counted, someOf } from "../../../answers/wording";
import { sourcedAnswers } from "../../store/answers";
import { blocksOf, type CellKind, cellsOf } from "../../store/changed-cells";
import { columnOf } from "../../store/columns";
import { companyName } from "../../store/companies";
import type { Db } from "../../store/database";
import type { StoredMetric } from "../../store/metrics";
import { listOverrides } from "../../store/overrides";
import { Relationships } from "../../store/relationships";
import { stepper } from "../change";
import { type GivenRow, newWritten, writeAnswers, writeOverrides, writeRelationships } from "../write-rows";
import type { Clearing, Load } from "./clearing";

interface Cell extends GivenRow {
  kind: CellKind;
}

export interface SortedAnswers {
  going: Cell[];
  /** How many are the user's own, and stay. */
  own: number;
}

function keyOf({ kind, company, year, object, value }: Cell): string {
  return JSON.stringify([kind, company, year, object, value]);
}

/** By `keyOf`. A merge moves invented answers to another company, perhaps a real one, so they are followed there. */
function inventedCells(db: Db, { entry, names }: Load, metric: StoredMetric): Map<string, Cell> {
  const invented = new Map<string, Cell>();
  for (const block of blocksOf(db, entry).filter((one) => one.metric === metric.id)) {
    for (const { company, year, object, after, sourceAfter, reasonAfter } of cellsOf(db, block)) {
      const cell = {
        kind: block.kind,
        company: names.company(company),
        year,
        object: object === undefined ? undefined : names.company(object),
        value: after,
        source: sourceAfter,
        reason: reasonAfter,
      };
      invented.set(keyOf(cell), cell);
    }
  }
  return invented;
}

/** Without results and numbers of related companies, which follow from these. */
function* storedCells(db: Db, metric: StoredMetric): Generator<Cell> {
  if (metric.isFormula) {
    for (const override of listOverrides(db, metric)) yield { ...override, kind: "overrides" };
    return;
  }
  const relationships = metric.valueType === "Relationship" ? new Relationships(db, metric) : undefined;
  for (const answer of sourcedAnswers(db, metric))
    if (!relationships?.count(answer.company, answer.year)) yield { ...answer, kind: "answers" };
  if (!relationships || metric.isInverse) return;
  const { companies, years, objects = [] } = columnOf(relationships.rows());
  for (const [row, object] of objects.entries()) {
    const place = { company: companies[row], year: years[row], object };
    yield { ...place, ...relationships.find(place.company, place.year, object), kind: "relationships" };
  }
}

/** Changes nothing stored. Those that go, though the user has set them, are noted as edits. */
export function sortAnswers({ change, companies, edits }: Clearing, load: Load, metric: StoredMetric): SortedAnswers {
  const { db } = change;
  const step = stepper(change, "Looking for your own work");
  const invented = inventedCells(db, load, metric);
  const sorted: SortedAnswers = { going: [], own: 0 };
  const editedPlaces: string[] = [];
  for (const cell of storedCells(db, metric)) {
    step();
    const original = invented.get(keyOf(cell));
    const isAboutDemoCompany = companies.has(cell.company) || companies.has(cell.object ?? cell.company);
    if (!original && !isAboutDemoCompany) {
      sorted.own++;
      continue;
    }
    sorted.going.push(cell);
    const hasSameNotes = original?.source === cell.source && original?.reason === cell.reason;
    if (!original || !hasSameNotes) editedPlaces.push(`${companyName(db, cell.company)} in ${cell.year}`);
  }
  if (editedPlaces.length)
    edits.push(
      `${counted(editedPlaces.length, "answer")} corrected or added in ${metric.name}: ${someOf(editedPlaces)}`,
    );
  return sorted;
}

/** For a metric that stays. */
export function removeAnswers({ change }: Clearing, metric: StoredMetric, { going }: SortedAnswers): void {
  const placesOf = (kind: CellKind): GivenRow[] =>
    going.filter((cell) => cell.kind === kind).map(({ company, year, object }) => ({ company, year, object }));
  if (metric.isFormula) writeOverrides(change, metric, placesOf("overrides"), newWritten());
  else writeAnswers(change, metric, placesOf("answers"), newWritten());
  const relationships = placesOf("relationships");
  if (relationships.length) writeRelationships(change, metric, relationships, newWritten());
}
