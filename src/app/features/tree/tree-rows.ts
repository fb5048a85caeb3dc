// All that lies beneath a formula, as the rows of a tree.
import { sharesOf } from "../../../formula/forms/rating";
import type { WrittenReference } from "../../../formula/syntax/reference-syntax";
import type { Draft } from "../../state/drafts/draft";
import { type DraftedCatalog, formOf, metricOf } from "../../state/workbench/drafted-catalog";
import { draftOf, memberNamed } from "../../state/workbench/members";
import type { Member, Plan } from "../../state/workbench/plan";
import { formKindOf } from "../../state/workbench/workbench";
import { sliderEnd } from "../forms/weight-control";

export interface TreeRow {
  /** Its way down from the top, which tells two places of one metric apart. */
  id: string;
  name: string;
  depth: number;
  /** For a score of a researched metric: that metric, which then has no row of its own. */
  scored?: string;
  /** Where its parent is a rating. */
  part?: { parent: string; index: number; weight: number; share: number; end: number; savedWeight?: number };
  /** Its share of the top result, from all its places together. Absent beneath a formula that does not weigh. */
  effective?: number;
  /** Its inputs are listed at an earlier place. */
  isRepeat: boolean;
  hasRows: boolean;
}

interface Input {
  name: string;
  part?: TreeRow["part"];
  /** How much of its parent's weight goes to it. */
  share?: number;
}

const partsByDraft = new WeakMap<Draft, { catalog: DraftedCatalog; inputs: Input[] }>();

function inputsOf(member: Member, { catalog }: Plan): Input[] {
  const draft = draftOf(member);
  const known = draft && partsByDraft.get(draft);
  if (known?.catalog === catalog) return known.inputs;
  const form = draft && formOf(draft);
  if (!draft || form?.kind !== "rating")
    return member.uses.map((name) => ({ name, share: member.uses.length === 1 ? 1 : undefined }));
  const shares = sharesOf(form);
  const end = sliderEnd(form);
  const saved = formOf(draft.base);
  const savedWeightOf = ({ name }: WrittenReference): number | undefined =>
    saved?.kind === "rating" ? saved.parts.find(({ input }) => input.name.text === name.text)?.weight.value : undefined;
  const inputs = form.parts.map(({ input, weight }, index) => ({
    name: metricOf(input, draft.shortNames, catalog)?.name ?? input.name.text,
    part: {
      parent: member.name,
      index,
      weight: weight.value,
      share: shares[index],
      end,
      savedWeight: savedWeightOf(input),
    },
    share: shares[index],
  }));
  partsByDraft.set(draft, { catalog, inputs });
  return inputs;
}

/** Parents come before their inputs. */
export function treeRows(plan: Plan): TreeRow[] {
  const { own, beneath, catalog } = plan;
  const downwards = [own, ...[...beneath.values()].reverse()];
  const inputs = new Map(downwards.map((member) => [member.name, inputsOf(member, plan)]));
  const effective = new Map([[own.name, 1]]);
  for (const [parent, list] of inputs) {
    const weight = effective.get(parent);
    for (const { name, share } of list)
      if (weight !== undefined && share !== undefined && name !== own.name)
        effective.set(name, (effective.get(name) ?? 0) + weight * share);
  }

  const rows: TreeRow[] = [];
  const listed = new Set<string>();
  const add = (id: string, depth: number, { name, part }: Input): void => {
    const below = inputs.get(name) ?? [];
    const member = memberNamed(plan, name);
    const draft = member && draftOf(member);
    const isScore = draft && formKindOf(draft) === "Score" && below.length === 1;
    const scored = isScore && !catalog.metrics.get(below[0].name)?.isFormula ? below[0].name : undefined;
    const isRepeat = listed.has(name);
    const hasRows = !isRepeat && !scored && below.length > 0;
    listed.add(name);
    rows.push({ id, name, depth, scored, part, effective: effective.get(name), isRepeat, hasRows });
    if (hasRows) for (const [index, input] of below.entries()) add(`${id}.${index}`, depth + 1, input);
  };
  add("", 0, { name: own.name });
  return rows;
}
