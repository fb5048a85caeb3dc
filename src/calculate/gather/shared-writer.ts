// The arguments of a reference whose lists many rows read. A row holds only the number of its list.
import { grown } from "../../answers/growing";
import { UNKNOWN } from "../../answers/values";
import type { Reference } from "../../formula/syntax/references";
import { isYearList } from "../../formula/syntax/year-option";
import { type SharedValue, sharedParts, sharedValue } from "../../sandbox/shared-values";
import type { ArgumentColumn } from "../../sandbox/slices";
import { applyOptions, FOUND, type Input } from "./inputs";

export interface AppliedShared {
  shared: SharedValue;
  met: number;
}

/** By the input, and then by the options. So a list keeps its id, and the sandbox its copy, from run to run. */
const applied = new WeakMap<Input[], Map<string, AppliedShared>>();

function applyToCompanies(input: Input[], reference: Reference): AppliedShared {
  if (input.every((item) => item !== null && item !== UNKNOWN && !Array.isArray(item)))
    return { shared: sharedValue(input), met: input.length ? FOUND : 0 };
  const { argument, met } = applyOptions(input, reference);
  return { shared: sharedValue(argument), met };
}

function applyToYears(input: Input[], reference: Reference): AppliedShared {
  const parts = input.map((item) => applyShared(item, reference, false));
  return { shared: sharedParts(parts.map(({ shared }) => shared)), met: parts.reduce((all, { met }) => all | met, 0) };
}

/** `applyOptions`, once for each list. */
export function applyShared(
  input: Input,
  reference: Reference,
  holdsYears = isYearList(reference.year),
): AppliedShared {
  if (!Array.isArray(input)) {
    const { argument, met } = applyOptions(input, reference);
    return { shared: sharedValue(argument), met };
  }
  const key = JSON.stringify([reference.unknown, reference.notResearched, holdsYears]);
  const byOptions = applied.get(input) ?? new Map<string, AppliedShared>();
  const result = byOptions.get(key) ?? (holdsYears ? applyToYears : applyToCompanies)(input, reference);
  applied.set(input, byOptions.set(key, result));
  return result;
}

export class SharedWriter {
  /** What the options met in the current row. */
  met = 0;
  /** One for each row, and the values of the lists that no other writer has counted. */
  cells = 0;
  private rows = 0;
  private code = 0;
  private codes: Int32Array<ArrayBuffer>;
  private readonly shared: SharedValue[] = [];
  private readonly byInput = new Map<Input, { code: number; met: number }>();

  constructor(
    private readonly reference: Reference,
    expectedRows = 0,
    private readonly counted = new Set<SharedValue>(),
  ) {
    this.codes = new Int32Array(expectedRows);
  }

  given(input: Input): void {
    const { code, met } = this.byInput.get(input) ?? this.added(input);
    this.code = code;
    this.met = met;
  }

  keepRow(): void {
    if (this.rows === this.codes.length) this.codes = grown(this.codes);
    this.codes[this.rows++] = this.code;
    this.cells++;
    this.met = 0;
  }

  dropRow(): void {
    this.met = 0;
  }

  finish(): ArgumentColumn {
    return {
      codes: this.codes.subarray(0, this.rows),
      numbers: new Float64Array(0),
      dictionary: [],
      shared: this.shared,
    };
  }

  private added(input: Input): { code: number; met: number } {
    const { shared, met } = applyShared(input, this.reference);
    for (const value of [shared, ...(shared.parts ?? [])]) {
      if (!this.counted.has(value)) this.cells += value.cells;
      this.counted.add(value);
    }
    const entry = { code: this.shared.push(shared) - 1, met };
    this.byInput.set(input, entry);
    return entry;
  }
}
