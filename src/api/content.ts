// Apart from the schemas, so that the app can use these without loading those.
import type { FormulaContent } from "./formulas";
import type { Proposal, ProposedFormula } from "./proposals";

export function contentOf({ text, unit, question, applicability, tests, hybrid }: FormulaContent): FormulaContent {
  return { text, unit, question, applicability, tests, ...(hybrid && { hybrid }) };
}

export function sameContent(a: FormulaContent, b: FormulaContent): boolean {
  return JSON.stringify(contentOf(a)) === JSON.stringify(contentOf(b));
}

export function proposedFormula(formula: ProposedFormula): ProposedFormula {
  return { name: formula.name, baseVersion: formula.baseVersion, ...contentOf(formula) };
}

/** All that a proposal holds. The first is at the top. */
export function formulasOf(proposal: Proposal): ProposedFormula[] {
  return [proposedFormula(proposal), ...proposal.others];
}
