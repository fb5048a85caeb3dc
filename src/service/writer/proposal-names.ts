// A waiting proposal follows renames and merges as a stored formula does, but it holds nobody up. If something that it
// reads or changes is deleted, it is stranded: it keeps the names of that moment, and can't be approved until that
// thing is back.
import type { Catalog } from "../../answers/catalog";
import type { Metric } from "../../answers/metric";
import { NameIndex, nameKey } from "../../answers/names";
import { contentOf, formulasOf, sameContent } from "../../api/content";
import type { FormulaContent } from "../../api/formulas";
import type { Proposal, ProposedFormula } from "../../api/proposals";
import { NamesSince } from "../history/names-since";
import { describeLoss, gone, type Respelt, respell, type Succession } from "../history/respell";
import type { Db } from "../store/database";
import {
  formulasAsProposed,
  listProposals,
  rewriteProposal,
  setFormulasAsProposed,
  setStranded,
  strandedSince,
} from "../store/proposals";
import type { AsProposed } from "../store/settings";
import { refusedFormula } from "./refused-formula";

/** A proposal's formulas may read each other, also those that are not stored. */
function withProposed(succession: Succession, formulas: ProposedFormula[]): Succession {
  const including = (catalog: Catalog): Catalog => {
    const lacking = formulas.filter(({ name }) => !catalog.metrics.get(name));
    const standIns = lacking.map(({ name }): Metric => ({ name, valueType: "Number" }));
    return { ...catalog, metrics: new NameIndex([...catalog.metrics.items, ...standIns]) };
  };
  const today = including(succession.today);
  const own = new Set(formulas.map(({ name }) => nameKey(name)));
  return {
    ...succession,
    past: including(succession.past),
    today,
    metricName: (metric) =>
      succession.metricName(metric) ??
      (own.has(nameKey(metric.name)) ? today.metrics.get(metric.name)?.name : undefined),
  };
}

function respellProposal(proposal: Proposal, names: NamesSince): Respelt<ProposedFormula>[] {
  const formulas = formulasOf(proposal);
  const stored = names.succession();
  const succession = withProposed(stored, formulas);
  return formulas.map((formula) => {
    const { name, baseVersion } = formula;
    const target = names.metric(name);
    const respelt = respell({ ...formula, name: target?.name ?? name }, succession);
    const wasStored = baseVersion > 0 && names.past.metrics.get(name) !== undefined;
    if (wasStored && !target)
      respelt.losses.unshift({
        written: name,
        line: 1,
        isTarget: true,
        cause: gone("metric", name, stored.today.metrics),
      });
    return respelt;
  });
}

/** Absent if it can't mean today what it meant. */
function asProposedToday(
  db: Db,
  { content, since }: AsProposed,
  formulas: ProposedFormula[],
): FormulaContent | undefined {
  const respelt = respell(content, withProposed(new NamesSince(db, since).succession(), formulas));
  return respelt.losses.length ? undefined : respelt.content;
}

/** Keeps what the author wrote, since an undo starts again from that. The proposal's names are from after `since`. */
function storeRespelt(db: Db, proposal: Proposal, respelt: ProposedFormula[], since: number, isUndo: boolean): void {
  const earlier = formulasAsProposed(db, proposal.id);
  const kept: AsProposed[] = [];
  rewriteProposal(db, proposal, (formula, index) => {
    const today = respelt[index];
    const asProposed = earlier.find(({ name }) => name === formula.name);
    if (asProposed) kept.push({ ...asProposed, name: today.name });
    else if (!sameContent(today, formula)) kept.push({ name: today.name, content: contentOf(formula), since });
    return isUndo && asProposed ? { ...today, ...asProposedToday(db, asProposed, respelt) } : today;
  });
  setFormulasAsProposed(db, proposal.id, kept);
}

/** `names` are those from before the change that has just been recorded. */
export function keepProposalsMeanings(db: Db, names: NamesSince, isUndo: boolean): void {
  for (const proposal of listProposals(db, 0)) {
    const since = strandedSince(db, proposal.id);
    const respelt = respellProposal(proposal, since === undefined ? names : new NamesSince(db, since));
    const isStranded = respelt.some(({ losses }) => losses.length);
    const contents = respelt.map(({ content }) => content);
    if (!isStranded) storeRespelt(db, proposal, contents, since ?? names.activity, isUndo);
    setStranded(db, proposal.id, isStranded ? (since ?? names.activity) : undefined);
  }
}

/** A proposal's formulas, or those that are wanted, ready to be saved. Throws if one reads something that is gone. */
export function savableFormulas(
  db: Db,
  proposal: Proposal,
  isWanted: (formula: ProposedFormula) => boolean = () => true,
): ProposedFormula[] {
  const since = strandedSince(db, proposal.id);
  if (since === undefined) return formulasOf(proposal).filter(isWanted);
  const wanted = respellProposal(proposal, new NamesSince(db, since)).filter(({ content }) => isWanted(content));
  const broken = wanted.find(({ losses }) => losses.length);
  if (broken)
    throw refusedFormula(
      broken.content.name,
      broken.losses.map((loss) => ({ line: loss.line, severity: "error", message: describeLoss(loss) })),
    );
  return wanted.map(({ content }) => content);
}
