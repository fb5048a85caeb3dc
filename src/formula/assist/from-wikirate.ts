// Wikirate's variables and formula, pasted as one text, become a formula with references.
import type { Metric } from "../../answers/metric";
import { OPTION_KEYS, writtenName, writtenOptionName } from "../syntax/reference-syntax";
import { BLANK_FORMULA, plainText } from "../syntax/source";

type Entry = Record<string, unknown>;

function parsed(json: unknown): unknown {
  try {
    return typeof json === "string" ? JSON.parse(json) : json;
  } catch {
    return undefined;
  }
}

function asEntries(value: unknown): Entry[] | undefined {
  const isEntry = (item: Entry | null): boolean => typeof item?.name === "string" && typeof item.metric === "string";
  return Array.isArray(value) && value.length && value.every(isEntry) ? value : undefined;
}

/** The list may stand before or after the formula, or both may be fields of one JSON object. */
function split(text: string): { entries: Entry[]; formula: string } | undefined {
  const whole = parsed(text) as Entry | undefined;
  const fields = asEntries(parsed(whole?.variables));
  if (fields && typeof whole?.formula === "string") return { entries: fields, formula: plainText(whole.formula) };
  const start = text.search(/^[ \t]*\[\s*\{\s*"/m);
  if (start < 0) return undefined;
  for (const { index, 0: ending } of [...text.matchAll(/\}\s*\]/g)].slice(0, 100)) {
    const end = index + ending.length;
    const entries = asEntries(parsed(text.slice(start, end)));
    if (entries) return { entries, formula: text.slice(0, start) + text.slice(end) };
  }
  return undefined;
}

/** Undefined for text that is not in that form. An id that no metric has stays, and is reported like any name. */
export function fromWikirate(pasted: string, metrics: readonly Metric[]): string | undefined {
  const form = split(plainText(pasted));
  if (!form) return undefined;
  const nameOf = (text: string): string => metrics.find(({ wikirateId }) => `~${wikirateId}` === text)?.name ?? text;
  const lines = form.entries.map((entry) => {
    const options = OPTION_KEYS.flatMap((key) => {
      const value = String(entry[key] ?? "").trim();
      if (!value) return [];
      if (key === "company")
        return `company: ${/^(?:Related|Same)\[/.test(value) ? value : writtenOptionName(nameOf(value))}`;
      return `${key}: ${/[;|:]/.test(value) ? `"${value}"` : value}`;
    });
    return `${entry.name} = {{${writtenName(nameOf(String(entry.metric)))}${options.length ? ` | ${options.join("; ")}` : ""}}}`;
  });
  return `${BLANK_FORMULA}${lines.join("\n")}\n\n${form.formula
    .replace(/^\s*# CoffeeScript\n/, "")
    .replace(/^\s*\n/, "")
    .trimEnd()}\n`;
}
