// Keeps count of a table's filled cells that are not read, so that each is named.
import { counted, formatNumber, listed, quoted, someOf } from "../../../answers/wording";
import type { Origin } from "../staged-rows";
import type { Staging } from "../staging";
import { describeColumn, type TableColumn } from "./columns";
import { BOOKKEEPING } from "./header-words";
import type { Plan } from "./plan";

const MOST_RANGES = 12;
const MOST_COLUMNS = 100;

class RowList {
  private readonly ranges: [first: number, last: number][] = [];
  private more = 0;

  add(row: number): void {
    const last = this.ranges.at(-1);
    if (last && last[1] >= row - 1) last[1] = row;
    else if (this.ranges.length < MOST_RANGES) this.ranges.push([row, row]);
    else this.more++;
  }

  get first(): number {
    return this.ranges[0][0];
  }

  toString(): string {
    const parts = this.ranges.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`));
    const isOne = parts.length === 1 && this.ranges[0][1] === this.first;
    return `${isOne ? "row" : "rows"} ${listed(this.more ? [...parts, `${formatNumber(this.more)} more`] : parts)}`;
  }
}

/** Why a row is left out, and whether that is worth a warning. */
const REASONS = {
  title: ["above the header", true],
  remark: ["with only one cell", true],
  faulty: ["with a fault, as chosen", true],
  comment: ["beginning with #", false],
  rule: ["with only dashes", false],
  total: ["with a total or an average, as chosen", false],
  code: ["only an identifier that is no code", false],
  valueless: ["with no value", false],
} as const;

export class LeftOut {
  private readonly rows = new Map<keyof typeof REASONS, { list: RowList; example?: string }>();
  private cells = new Map<number, number>();

  constructor(
    private readonly staging: Staging,
    private readonly origin: Origin,
  ) {}

  row(reason: keyof typeof REASONS, row: number, example?: string): void {
    const rows = this.rows.get(reason) ?? { list: new RowList(), example };
    rows.list.add(row);
    this.rows.set(reason, rows);
  }

  cell(column: number): void {
    this.cells.set(column, (this.cells.get(column) ?? 0) + 1);
  }

  /** Names the columns that were left out under one header. */
  tellColumns({ columns, listsResults, kind, header }: Plan): void {
    const { origin } = this;
    const known = new Map(columns.all.map((column) => [column.index, column]));
    const left = [...this.cells.keys()]
      .sort((a, b) => a - b)
      .map((index): TableColumn => known.get(index) ?? { index, header: "", key: "", cells: [] });
    for (const column of left.slice(0, MOST_COLUMNS)) {
      const isReason = column.role === "comment" || column.role === "reason";
      const cells = isReason ? "but for the reasons of overrides" : counted(this.cells.get(column.index) ?? 0, "cell");
      origin.leftOut.push(`${describeColumn(column)}, ${cells}`);
    }
    if (left.length > MOST_COLUMNS) origin.leftOut.push(counted(left.length - MOST_COLUMNS, "more column"));
    this.cells = new Map();

    const unasked = left.filter(
      ({ chosenAs, key, role }) =>
        !chosenAs && role !== "reason" && !(listsResults && (kind === "metrics" || BOOKKEEPING.test(key))),
    );
    if (!unasked.length) return;
    this.staging.problems.warn(
      origin.name,
      header.lastRow || undefined,
      `Left out, for lack of a role: ${someOf(unasked.map(describeColumn), MOST_COLUMNS)}.`,
      { kind: "columns", key: origin.name, value: `${columns.handleOf(unasked[0])}=Designer+Title` },
    );
  }

  tellRows(): void {
    for (const [reason, { list, example }] of this.rows) {
      const [why, warns] = REASONS[reason];
      const rows = `${list}, ${why}`;
      this.origin.leftOut.push(rows);
      const shown = example ? ` (${reason === "faulty" ? example : quoted(example)})` : "";
      if (warns) this.staging.problems.warn(this.origin.name, list.first, `Left out: ${rows}${shown}.`);
    }
  }
}
