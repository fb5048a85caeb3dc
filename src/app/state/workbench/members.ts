// What the forms, the tree and "Run" do to the open draft and to the formulas beneath it.
import { proposedFormula } from "../../../api/content";
import type { FormulaVersion } from "../../../api/formulas";
import type { ProposedFormula } from "../../../api/proposals";
import { applyPatches, type Patch } from "../../../formula/syntax/diagnostic";
import { isTooLong } from "../../../formula/syntax/limits";
import { withFullNames } from "../../../formula/syntax/rewrite";
import type { Draft } from "../drafts/draft";
import { draftFrom } from "../drafts/draft-store";
import { allowTexts } from "../drafts/run-request";
import { editPath } from "../paths";
import type { Member, Plan } from "./plan";
import type { Bench } from "./workbench";

export function memberNamed({ own, beneath }: Plan, name: string): Member | undefined {
  return name === own.name ? own : beneath.get(name);
}

const plainVersions = new WeakMap<FormulaVersion, Draft>();

/** Its draft, or for a saved formula the draft that a change would start from. */
export function draftOf({ draft, saved }: Member): Draft | undefined {
  if (draft || !saved) return draft;
  if (!plainVersions.has(saved))
    plainVersions.set(saved, draftFrom(editPath(saved.name), saved.name, saved.version, saved));
  return plainVersions.get(saved);
}

/** Changes to one formula that follow each other this closely, as a slider's do, are undone as one. */
const ONE_STEP_MILLISECONDS = 600;

const histories = new WeakMap<Bench, { before: Draft; at: number }[]>();

function setText(bench: Bench, from: Draft, text: string): void {
  if (from.path === bench.draft.getState().path) bench.draft.setState({ text });
  else
    bench.others
      .getState()
      .put({ ...from, text, live: bench.plan.getState().beneath.get(from.name)?.mayRun ?? from.live });
}

/** The patches are positions in `from`, which is the formula as it is shown. */
export function patchFormula(bench: Bench, from: Draft, patches: Patch[]): void {
  if (bench.readOnly) return;
  const history = histories.get(bench) ?? [];
  const last = history.at(-1);
  const at = performance.now();
  if (last?.before.path === from.path && at - last.at < ONE_STEP_MILLISECONDS) last.at = at;
  else history.push({ before: from, at });
  histories.set(bench, history);
  setText(bench, from, applyPatches(from.text, patches));
}

/** Takes back the last change that a form or the tree made. Gives the formula's name, if there was one. */
export function undoPatch(bench: Bench): string | undefined {
  const before = histories.get(bench)?.pop()?.before;
  if (before) setText(bench, before, before.text);
  return before?.name;
}

/** The person has pressed "Run" for the open draft and for these. */
export function run({ draft, others }: Bench, members: Member[]): void {
  allowTexts(members.flatMap(({ saved }) => saved ?? []));
  others
    .getState()
    .put(...members.flatMap((member) => (member.draft && !member.mayRun ? { ...member.draft, live: true } : [])));
  draft.setState({ live: true });
}

/** As the server takes it, with its short names replaced. */
export function asProposed(draft: Draft, { catalog }: Plan): ProposedFormula {
  const text = isTooLong(draft.text) ? draft.text : withFullNames(draft.text, catalog, draft.shortNames);
  return proposedFormula({ ...draft, name: draft.name.trim(), text });
}
