import { MAX_ROW_CHARACTERS, sizeText } from "../../limits";
import { FileError } from "../../problems";
import type { Cell } from "../sheet";
import { COLUMNS, columnOf, rowOf } from "./address";
import { type CellContext, cellValue, type StoredCell } from "./cell-value";
import { damaged } from "./damage";
import { RichText } from "./rich-text";
import type { Attributes, XmlListener } from "./xml";

export type SparseRowListener = (cells: Cell[], row: number, columns: number[]) => void;

/** Turns a worksheet's elements into rows of filled cells. A row or cell without an address follows the last one. */
export class SheetRows implements XmlListener {
  private place: "outside" | "rows" | "value" | "inline" = "outside";
  private row = 0;
  private rowHasAddress = false;
  private column = -1;
  private characters = 0;
  private cells: Cell[] = [];
  private columns: number[] = [];
  private readonly cell: StoredCell = { type: "n", style: 0, hasFormula: false, value: undefined };
  private inline: string | undefined;
  private readonly richText = new RichText();

  constructor(
    private readonly context: CellContext,
    private readonly onRow: SparseRowListener,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (this.place === "outside") {
      if (name === "sheetData") this.place = "rows";
    } else if (this.place === "inline") this.richText.open(name, attributes);
    else if (name === "c") this.startCell(attributes());
    else if (name === "v") {
      this.place = "value";
      this.cell.value = "";
    } else if (name === "row") this.startRow(attributes());
    else if (name === "f") this.cell.hasFormula = true;
    else if (name === "is") this.place = "inline";
  }

  text(text: string): void {
    if (this.place === "value") this.cell.value += text;
    else if (this.place === "inline") this.richText.text(text);
    else return;
    this.characters += text.length;
    if (this.characters > MAX_ROW_CHARACTERS)
      throw new FileError(`This row holds over ${sizeText(MAX_ROW_CHARACTERS)} of text.`, this.row);
  }

  close(name: string): void {
    if (this.place === "outside") return;
    if (this.place === "value") this.place = "rows";
    else if (name === "is") {
      this.place = "rows";
      this.inline = this.richText.take();
    } else if (this.place === "inline") this.richText.close(name);
    else if (name === "c") this.endCell();
    else if (name === "row") this.endRow();
    else if (name === "sheetData") {
      this.endRow();
      this.place = "outside";
    }
  }

  private startRow({ r }: Attributes): void {
    const row = r === undefined ? this.row + 1 : Number(r);
    if (!Number.isInteger(row) || row < 1) throw damaged("a row has no valid number", this.row + 1);
    this.row = row;
    this.rowHasAddress = r !== undefined;
    this.column = -1;
    this.characters = 0;
  }

  private startCell({ r, s, t }: Attributes): void {
    this.column = r ? columnOf(r) : this.column + 1;
    if (this.column < 0 || this.column >= COLUMNS) throw damaged("a cell has no valid address", this.row);
    if (r && !this.rowHasAddress) {
      this.row = rowOf(r) || this.row;
      this.rowHasAddress = true;
    }
    this.cell.type = t ?? "n";
    this.cell.style = s ? Number(s) : 0;
    this.cell.hasFormula = false;
    this.cell.value = undefined;
    this.inline = undefined;
  }

  private endCell(): void {
    const { cells, columns, column } = this;
    const cell = this.inline ?? cellValue(this.cell, this.context, this.row);
    if (typeof cell === "string" && !cell.trim()) return;
    if (!columns.length || column > columns[columns.length - 1]) {
      cells.push(cell);
      columns.push(column);
      return;
    }
    // Out of order, or given twice: then the later one holds.
    const at = columns.findIndex((other) => other >= column);
    const replaced = columns[at] === column ? 1 : 0;
    cells.splice(at, replaced, cell);
    columns.splice(at, replaced, column);
  }

  private endRow(): void {
    const { cells, columns } = this;
    if (!cells.length) return;
    this.cells = [];
    this.columns = [];
    this.onRow(cells, this.row, columns);
  }
}
