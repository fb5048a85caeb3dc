import type { Scanned } from "../compile/parsed";
import { dependsOnCompany } from "../syntax/company-option";
import { type Diagnostic, error, insertAt, lineSpan, type Patch } from "../syntax/diagnostic";
import { isResultYear, type Reference } from "../syntax/references";
import { unusedName } from "../syntax/token-walk";

/** A first line that gives a result to each company with an answer to the reference's metric. */
export function ownAnswerLine({ text, tokens }: Scanned, { written }: Reference): Patch {
  const first = tokens.find(({ kind }) => kind !== "newline")?.from ?? 0;
  const { from } = lineSpan(text, first);
  const indent = /^[ \t]*/.exec(text.slice(from))?.[0];
  const line = `${unusedName(tokens, "own")} = {{${written.name.text} | unknown: Unknown}}`;
  return insertAt(from, `${indent}${line} # Each company with an answer to this gets a result\n`);
}

/** `AVERAGE {{X | company: all}}`, with nothing that says whose result it is */
export function needsCompany(scanned: Scanned): Diagnostic[] {
  const { references, tokens } = scanned;
  if (references.some(({ company }) => dependsOnCompany(company))) return [];
  const fixed = references.find((reference) => !isResultYear(reference));
  if (!fixed) {
    const place = references[0] ?? tokens.find(({ kind }) => kind !== "newline") ?? { from: 0, to: 0 };
    return [
      error(place, "A formula needs at least one reference that depends on the company, such as {{Designer+Title}}."),
    ];
  }
  const message =
    "Every reference reads the same companies for everyone, so nothing says who gets a result. At least one must depend on the result's own company.";
  return [
    error(fixed, message, {
      label: "Give a result to each company with an answer",
      patches: [ownAnswerLine(scanned, fixed)],
    }),
  ];
}
