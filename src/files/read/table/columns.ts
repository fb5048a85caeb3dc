// A table's columns while they are given their roles.
import { nameKey } from "../../../answers/names";
import { quoted } from "../../../answers/wording";
import { type ColumnRole, isColumnRole } from "../../choices";
import { columnLetters } from "../../column-letters";
import type { Header } from "./find-header";
import { type Field, headerKey, keysOf } from "./header-words";
import { cellsByColumn, type SampleRow } from "./sample";
import { type WrittenYear, yearIn } from "./written-years";

export type Role = ColumnRole | Field;

export interface TableColumn {
  index: number;
  header: string;
  key: string;
  /** A sample of what stands below the header. */
  cells: string[];
  /** Absent until it is settled. */
  role?: Role;
  /** The header or letter under which its role was chosen. */
  chosenAs?: string;
  /** The year in its header, which counts only once it is `year`. */
  written?: WrittenYear;
  year?: WrittenYear;
  /** The metric or the company that its values belong to. For a value, what follows the row's metric in its name. */
  title?: string;
  /** Its cells identify the company, whatever else they do. */
  scheme?: string;
  /** The columns of its own source and unit, or -1, where the table has several. */
  own?: { source?: number; unit?: number };
  /** It belongs to another table, beside this one. */
  isBeside?: boolean;
}

export function describeColumn({ header, index }: Pick<TableColumn, "header" | "index">): string {
  return header ? `${quoted(header)} (column ${columnLetters(index)})` : `column ${columnLetters(index)}`;
}

export function holdsValues({ role }: TableColumn): boolean {
  return role === "value" || role === "own" || role === "company-values";
}

export class TableColumns {
  /** Those with a header or with a cell in the sample, from the left. */
  readonly all: TableColumn[];
  /** The guesses that a person should check. */
  readonly doubts: { message: string; column: TableColumn }[] = [];
  private readonly headerCounts = new Map<string, number>();
  /** The headers, with and without their years. A letter that is one of these does not mean its column. */
  private readonly words: Set<string>;

  constructor(header: Header, body: SampleRow[]) {
    const cells = cellsByColumn(body);
    this.all = [...new Set([...header.texts.keys(), ...cells.keys()])]
      .sort((a, b) => a - b)
      .map((index) => {
        const text = header.texts.get(index) ?? "";
        this.headerCounts.set(nameKey(text), (this.headerCounts.get(nameKey(text)) ?? 0) + 1);
        return { index, header: text, key: headerKey(text), cells: cells.get(index) ?? [], written: yearIn(text) };
      });
    this.words = new Set(this.all.flatMap(({ header: text, written }) => [text, written?.rest ?? ""].map(nameKey)));
  }

  get free(): TableColumn[] {
    return this.all.filter(({ role }) => !role);
  }

  with(role: Role): TableColumn[] {
    return this.all.filter((column) => column.role === role);
  }

  has(role: Role): boolean {
    return this.all.some((column) => column.role === role);
  }

  /** The free column whose header names a field best. */
  named(field: Field): TableColumn | undefined {
    const { free } = this;
    return keysOf(field)
      .map((name) => free.find(({ key }) => key === name))
      .find(Boolean);
  }

  can(field: Field): boolean {
    return this.has(field) || this.named(field) !== undefined;
  }

  /** Each of these fields that has no column yet gets the one that names it. */
  takeNamed(...fields: Field[]): void {
    for (const field of fields) this.take(field, this.named(field));
  }

  /** With `doubt`, which completes "… is taken for", the guess is pointed out. */
  take(role: Role, column: TableColumn | undefined, doubt?: string): void {
    if (!column || this.has(role)) return;
    column.role = role;
    if (doubt) this.doubts.push({ message: `${describeColumn(column)} is taken for ${doubt}.`, column });
  }

  /** What a choice can call a column by, and mean no other. */
  handleOf({ header, index }: TableColumn): string {
    if (header && this.headerCounts.get(nameKey(header)) === 1) return header;
    const letters = columnLetters(index);
    return this.words.has(nameKey(letters)) ? `$${letters}` : letters;
  }

  /** A header may be given without its year, for all of its years. Returns the handles that fit a column. */
  choose(chosen: Record<string, string>): string[] {
    const handles = new Map(Object.keys(chosen).map((handle) => [nameKey(handle), handle]));
    const used = new Set<string>();
    for (const column of this.all) {
      const letters = columnLetters(column.index);
      const names = [
        `$${letters}`,
        this.words.has(nameKey(letters)) ? "" : letters,
        column.header,
        column.written?.rest,
      ];
      const handle = names.map((name) => name && handles.get(nameKey(name))).find(Boolean);
      if (!handle) continue;
      const choice = chosen[handle];
      Object.assign(column, isColumnRole(choice) ? { role: choice } : { role: "own", title: choice });
      column.chosenAs = handle;
      used.add(handle);
    }
    return [...used];
  }
}
