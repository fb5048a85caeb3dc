// Numbers in other notations.
import * as formulajs from "@formulajs/formulajs";
import { NUM, VALUE } from "../error-values";

function inCapitals(convert: (number: never, ...rest: never[]) => unknown): typeof convert {
  return (...values) => {
    const numeral = convert(...values);
    return typeof numeral === "string" ? numeral.toUpperCase() : numeral;
  };
}

const isRadix = (radix: number): boolean => radix >= 2 && radix <= 36;

export const NUMERALS = {
  BIN2HEX: inCapitals(formulajs.BIN2HEX),
  OCT2HEX: inCapitals(formulajs.OCT2HEX),
  DEC2HEX: inCapitals(formulajs.DEC2HEX),
  BASE: (count: number, radix: number, places = 0): string | Error =>
    isRadix(radix) && places < 256 ? count.toString(radix).toUpperCase().padStart(places, "0") : NUM,
  DECIMAL: (text: string, radix: number): number | Error =>
    isRadix(radix) ? [...text].reduce((number, digit) => number * radix + Number.parseInt(digit, radix), 0) : NUM,
  ROMAN: (count: number): unknown => (count < 4000 ? formulajs.ROMAN(count) : VALUE),
  ARABIC: (text: string): unknown => formulajs.ARABIC(text.trim().toUpperCase()),
};
