import { argumentsNamed, builtInCalls } from "../compile/calls";
import { stringValue } from "../compile/tree";
import { replaceWith, warning } from "../syntax/diagnostic";
import type { TreeCheck } from "./context";

function inEnglish(format: string): string {
  if (/^[TMJ./ -]+$/.test(format)) return format.replaceAll("T", "D").replaceAll("J", "Y");
  const hasDecimalComma = /^[#0]+(?:\.[#0]{3})+(?:,[#0]+)?%?$/.test(format)
    ? format.includes("#.#") && /0(?:,|%?$)/.test(format)
    : /^0,0{1,2} ?%?$/.test(format);
  return hasDecimalComma ? format.replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")) : format;
}

/** `TEXT(a, "#.##0,00")`, `TEXT(date, "TT.MM.JJJJ")` */
export const foreignFormat: TreeCheck = (parsed) =>
  builtInCalls(parsed)
    .flatMap((call) => argumentsNamed(call, "format"))
    .flatMap((node) => {
      const meant = inEnglish(stringValue(node) ?? "");
      const message =
        "Formats are written the English way: a point for decimals, a comma for thousands, and D, M and Y.";
      return meant && meant !== node.value ? warning(node, message, replaceWith(node, `"${meant}"`)) : [];
    });
