// Which answers would raise a rating the most. Each is tried in the tree of forms, so that an answer that several
// scores read, and a gap that would no longer be left out, come out as they would on the server.
import type { Steps } from "../../answers/steps";
import { agrees, type Value } from "../../answers/values";
import type { Gain } from "../../api/companies";
import type { StoredMetric } from "../store/metrics";
import { withAllBeneath } from "./credits";
import { type Candidate, candidatesFor, formValue } from "./form-values";
import type { RatingTree, TreeNode } from "./rating-tree";

const MOST_GAINS = 100;

/** For each node that can move the top, the nodes that read it. An override shuts off all beneath it. */
function readersBeneath(top: TreeNode): Map<TreeNode, Set<TreeNode>> {
  const readers = new Map([[top, new Set<TreeNode>()]]);
  for (const node of readers.keys())
    for (const { node: input } of node.answer.override ? [] : node.inputs)
      if (input) readers.set(input, (readers.get(input) ?? new Set()).add(node));
  return readers;
}

function resultWith(top: TreeNode, above: Set<TreeNode>, leaf: TreeNode, value: Value): Value | undefined {
  const results = new Map<TreeNode, Value | undefined>([[leaf, value]]);
  const resultOf = (node: TreeNode): Value | undefined => {
    const { method, inputs } = node;
    if (!results.has(node) && method) {
      const given = inputs.map((input) =>
        input.node && above.has(input.node) ? (resultOf(input.node) ?? null) : input.value,
      );
      results.set(node, formValue(method.form, method.references, given));
    }
    return results.get(node);
  };
  return resultOf(top);
}

export function* gainsOf(tree: RatingTree, top: TreeNode): Steps<Gain[]> {
  const { value: now } = top.answer;
  if (typeof now !== "number" || top.answer.override || !top.method) return [];
  const readers = readersBeneath(top);
  const nodes = [...readers.keys()].filter(({ answer }) => !answer.override);
  // What a formula without a form, or a list of answers, makes of a change is not known here.
  const unseen = nodes.flatMap(({ metric, method, inputs }) => {
    const lists = method?.references
      .filter((_, at) => !inputs[at].node)
      .map((reference) => reference.metric as StoredMetric);
    const beneath = withAllBeneath(tree.db, lists ?? (metric.isFormula ? [metric] : [])).filter(
      (each) => each.metric.id !== metric.id,
    );
    return beneath.length ? { name: metric.name, ids: new Set(beneath.map((each) => each.metric.id)) } : [];
  });

  const gains: Gain[] = [];
  for (const leaf of nodes.filter(({ method, company }) => !method && company === top.company)) {
    const { metric, answer } = leaf;
    const above = new Set([leaf]);
    const candidates: (Candidate & Pick<Gain, "isMostSeen">)[] = [];
    for (const node of above)
      for (const reader of readers.get(node) ?? []) {
        above.add(reader);
        const form = reader.method?.form;
        if (form && form.kind !== "rating" && form.kind !== "descendant" && node === leaf)
          candidates.push(...candidatesFor(form, metric, answer.value));
      }
    const highest = candidates.length ? undefined : yield* tree.highestOf(leaf);
    if (highest !== undefined) candidates.push({ to: highest, isMostSeen: true });
    let best: Gain | undefined;
    for (const { tried, ...candidate } of candidates) {
      const result = resultWith(top, above, leaf, tried ?? candidate.to);
      if (typeof result === "number" && !agrees(result, now) && result - now > (best?.gain ?? 0)) {
        const alsoReadBy = [...new Set(unseen.filter(({ ids }) => ids.has(metric.id)).map(({ name }) => name))];
        best = { ...answer, ...candidate, gain: result - now, alsoReadBy };
      }
      yield;
    }
    if (best) gains.push(best);
  }
  return gains.sort((a, b) => b.gain - a.gain).slice(0, MOST_GAINS);
}
