// Definitions that are pasted from Wikirate, into the text or into the dialog.
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { nameKey } from "../../../../answers/names";
import { counted, formatNumber } from "../../../../answers/wording";
import type { FormulaVersion } from "../../../../api/formulas";
import { formulaApi, request } from "../../../../api/request";
import { fromWikirate, holdsWholeDefinitions } from "../../../../formula/assist/from-wikirate";
import { type Definition, definitionText, type Lack, scoredBy } from "../../../../formula/assist/wikirate-definition";
import { writtenName } from "../../../../formula/syntax/reference-syntax";
import type { PastedDefinitions } from "../../../../preview/assist/pasted-definitions";
import type { Draft } from "../../../state/drafts/draft";
import { draftFrom, newDraft } from "../../../state/drafts/draft-store";
import { notify } from "../../../state/notices";
import { editPath } from "../../../state/paths";
import { type Bench, formKindOf } from "../../../state/workbench/workbench";

export function lackMessage({ lack, fetch }: Lack): string {
  const where = {
    formula: "Copy the CoffeeScript from the metric's formula page, or fetch /~ID.json.",
    variables: "Fetch /~ID.json?view=atom from Wikirate.",
    rubric: "Fetch /~ID.json from Wikirate.",
  };
  return `This definition ${lack}. ${fetch ? where[fetch] : ""}`.trim();
}

/** A rubric, or a formula over `answer`, names no metric. The draft's form or its name does. */
export function pastedScore({ draft, plan }: Bench, parts: Pick<Definition, "rubric" | "formula">): string | Lack {
  const own = draft.getState();
  const scored = formKindOf(own) === "Score" ? plan.getState().own.uses[0] : undefined;
  return definitionText({ kind: "Score", ...parts, scored: scored ?? scoredBy(own.name.trim()) }, String);
}

async function draftFor(bench: Bench, { name, ...content }: PastedDefinitions["formulas"][number]): Promise<Draft> {
  const { catalog, drafts } = bench.plan.getState();
  const saved =
    !drafts.has(name) &&
    catalog.metrics.get(name)?.isFormula &&
    (await request<FormulaVersion>("GET", formulaApi(name)));
  const start =
    drafts.get(name) ?? (saved ? draftFrom(editPath(name), name, saved.version, saved) : newDraft(name, ""));
  return { ...start, ...content, live: bench.draft.getState().live };
}

/** The open draft takes the definition of its name, or else the top one. The others become drafts. Throws if there is none. */
export async function pasteDefinitions(bench: Bench, text: string): Promise<void> {
  const { formulas, problems } = await bench.engine.assistant.definitionsIn(text);
  if (!formulas.length)
    throw new Error(problems.slice(0, 3).join(" ") || "The text defines no Formula, Score, Rating or Descendant.");
  const { name, baseVersion } = bench.draft.getState();
  const isRead = (one: string): boolean =>
    formulas.some(
      (other) => other.text.includes(`{{${writtenName(one)}}}`) || other.text.includes(`{{${writtenName(one)} |`),
    );
  const named = formulas.find((formula) => nameKey(formula.name) === nameKey(name));
  const own =
    named ??
    (baseVersion && formulas.length > 1
      ? undefined
      : (formulas.findLast((formula) => !isRead(formula.name)) ?? formulas[0]));
  const others = await Promise.all(
    formulas.filter((formula) => formula !== own).map((formula) => draftFor(bench, formula)),
  );
  bench.others.getState().put(...others);
  if (own) bench.draft.setState({ ...own, name: name.trim() ? name : own.name });
  bench.editor.setState({ showsForm: formKindOf(bench.draft.getState()) !== undefined });
  const made = others.length ? `, of which ${formatNumber(others.length)} became drafts of their own` : "";
  notify(
    [`Read ${counted(formulas.length, "definition")}${made}.`, ...problems.slice(0, 3)].join(" "),
    problems.length > 0,
  );
}

export function wikiratePaste(bench: Bench): Extension {
  return EditorView.clipboardInputFilter.of((pasted) => {
    if (holdsWholeDefinitions(pasted)) {
      pasteDefinitions(bench, pasted).catch((error: Error) => notify(error.message, true));
      return "";
    }
    const converted = fromWikirate(pasted, bench.plan.getState().catalog.metrics.items);
    if (typeof converted === "string") notify("Wikirate's variables were turned into references.");
    else if (converted) notify(lackMessage(converted), true);
    return typeof converted === "string" ? converted : pasted;
  });
}
