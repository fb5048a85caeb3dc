import { UNKNOWN, type Value } from "../../answers/values";
import type { ChangedCell } from "./cell-block";
import type { CellRecorder } from "./changed-cells";
import { refreshBlocks } from "./columns";
import type { Db } from "./database";
import type { StoredMetric } from "./metrics";
import { newStamp } from "./settings";
import { toStored } from "./stored-value";

const ROWS_AT_ONCE = 50;
const COLUMNS = 5;
const INSERT = "INSERT OR REPLACE INTO answers VALUES (?, ?, ?, ?, ?)";
const INSERT_MANY = INSERT + ", (?, ?, ?, ?, ?)".repeat(ROWS_AT_ONCE - 1);

/** Changes one metric's answers, and keeps its counts, stamp and blocks in step. Every write to answers goes through it. */
export class AnswerWriter {
  /** The companies with a changed value. */
  readonly companies = new Set<number>();
  /** By year: the change in the count of numbers, texts, lists and Unknowns. */
  private readonly deltas = new Map<number, number[]>();
  /** The values of the rows that wait to be inserted together. */
  private waiting: unknown[] = [];

  constructor(
    private readonly db: Db,
    readonly metric: StoredMetric,
    private readonly recorder?: CellRecorder,
  ) {}

  /** Once for each company and year. `before` must be what is stored. Without `after`, the answer is removed. */
  write(cell: ChangedCell): void {
    const { company, year, before, after, sourceAfter } = cell;
    this.recorder?.add(cell);
    if (after !== undefined) this.waiting.push(this.metric.id, company, year, toStored(after), sourceAfter ?? null);
    else
      this.db
        .sql("DELETE FROM answers WHERE metric = ? AND company = ? AND year = ?")
        .run(this.metric.id, company, year);
    if (this.waiting.length === ROWS_AT_ONCE * COLUMNS) {
      this.db.sql(INSERT_MANY).run(...this.waiting);
      this.waiting = [];
    }
    this.companies.add(company);
    let deltas = this.deltas.get(year);
    if (!deltas) {
      deltas = [0, 0, 0, 0];
      this.deltas.set(year, deltas);
    }
    if (before !== undefined) deltas[kindOf(before)]--;
    if (after !== undefined) deltas[kindOf(after)]++;
  }

  finish(): void {
    const { db, metric, deltas } = this;
    while (this.waiting.length) db.sql(INSERT).run(...this.waiting.splice(0, COLUMNS));
    this.recorder?.finish();
    if (!this.companies.size) return;
    for (const [year, counts] of deltas) {
      db.sql(
        `INSERT INTO metric_years VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET numbers = numbers + excluded.numbers,
         texts = texts + excluded.texts, lists = lists + excluded.lists, unknowns = unknowns + excluded.unknowns`,
      ).run(metric.id, year, ...counts);
    }
    db.sql("DELETE FROM metric_years WHERE metric = ? AND numbers + texts + lists + unknowns = 0").run(metric.id);
    db.sql(
      `UPDATE metrics SET stamp = ?, (answers, first_year, last_year) =
         (SELECT total(numbers + texts + lists + unknowns), min(year), max(year) FROM metric_years WHERE metric = id)
       WHERE id = ?`,
    ).run(newStamp(), metric.id);
    refreshBlocks(db, metric, this.companies);
  }
}

function kindOf(value: Value): number {
  if (typeof value === "number") return 0;
  return value === UNKNOWN ? 3 : typeof value === "string" ? 1 : 2;
}
