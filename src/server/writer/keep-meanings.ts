// A stored reference keeps its meaning when new names come. One that matched with punctuation ignored is spelt out.
// Where no spelling can tell the old from the new, as with a company and a group of one name, the change is refused.
// A reference to a company follows it through a merge, and back.
import type { Catalog, Company } from "../../answers/catalog";
import { quoted } from "../../answers/wording";
import { formulasOf } from "../../api/content";
import type { Proposal } from "../../api/proposals";
import { type CompanyOption, relationshipsOf } from "../../formula/syntax/company-option";
import { applyPatches, type Patch, patch } from "../../formula/syntax/diagnostic";
import { writtenOptionName } from "../../formula/syntax/reference-syntax";
import { type ReadReferences, readReferences } from "../../formula/syntax/references";
import { mentionPatch } from "../../formula/syntax/rewrite";
import { type Token, tokenize } from "../../formula/syntax/tokens";
import { yearOptionText } from "../../formula/syntax/year-option";
import { RequestError } from "../request-error";
import { loadCatalog, type StoredCatalog } from "../store/catalog";
import { companyName } from "../store/companies";
import type { Db } from "../store/database";
import { addVersion, currentVersion } from "../store/formulas";
import { metricWithId, type StoredMetric } from "../store/metrics";
import { findProposal, listProposals, rewriteProposal } from "../store/proposals";
import { type BoundFormula, boundFormulas } from "./bound-formulas";

export interface Earlier {
  formulas: BoundFormula[];
  proposals: Proposal[];
  /** Absent when there are neither. */
  catalog?: StoredCatalog;
}

export function earlierIn(db: Db): Earlier {
  const formulas = boundFormulas(db);
  const proposals = listProposals(db, 0);
  return { formulas, proposals, catalog: formulas.length || proposals.length ? loadCatalog(db) : undefined };
}

interface Reading extends ReadReferences {
  token: Token;
  /** By ids, so that it outlasts a rename. Absent if the reference has an error. */
  meaning?: string;
  /** The one that it names, which is no part of `meaning`. */
  company?: Company;
}

interface Catalogs {
  before: Catalog;
  after: Catalog;
}

const idOf = (metric: object): number => (metric as StoredMetric).id;

function targetOf(option: CompanyOption): unknown {
  if (option.kind === "company") return undefined;
  if (option.kind === "group") return option.group.name;
  if (option.kind === "same") return option.metrics.map(idOf);
  return [relationshipsOf(option).map(idOf), option.kind === "related" && option.conditions.map(({ test }) => test)];
}

function readingsOf(text: string, catalog: Catalog): Reading[] {
  return tokenize(text)
    .filter(({ kind }) => kind === "reference")
    .map((token) => {
      const read = readReferences([token], catalog);
      const [meaning] = read.references.map(({ metric, year, company, only, unknown, notResearched }) =>
        JSON.stringify([
          idOf(metric),
          yearOptionText(year),
          company.kind,
          targetOf(company),
          only,
          unknown,
          notResearched,
        ]),
      );
      const option = read.references[0]?.company;
      return { ...read, token, meaning, company: option?.kind === "company" ? option.company : undefined };
    });
}

function meansTheSame(was: Reading, is: Reading | undefined, { before, after }: Catalogs): boolean {
  if (was.meaning !== is?.meaning) return false;
  if (!was.company || !is?.company || was.company.id === is.company.id) return true;
  const isMerged = after.companies.get(was.company.name)?.id === is.company.id;
  const isParted = before.companies.get(is.company.name)?.id === was.company.id;
  return isMerged || isParted;
}

/** Every name in a reference, as it is spelt today. */
function exactNames(db: Db, { mentions, references }: Reading): Patch[] {
  const companies = references.flatMap(({ company, written }) => {
    const name =
      company.kind === "company" ? companyName(db, company.company.id) : company.kind === "group" && company.group.name;
    const option = written.options.find(({ key }) => key?.text === "company");
    return name && option ? [patch(option.value, writtenOptionName(name))] : [];
  });
  const metrics = mentions.map((mention) =>
    mentionPatch(mention, (metricWithId(db, idOf(mention.metric)) ?? mention.metric).name),
  );
  return [...metrics, ...companies];
}

/** `text` is what was stored, and `today` what the change has made of it: the same, but for a rename. */
function meaningKept(
  db: Db,
  text: string,
  today: string,
  catalogs: Catalogs,
): { text: string } | { lost: Reading; problem?: string } {
  const readings = readingsOf(text, catalogs.before);
  const movedIn = (candidate: string): { lost: Reading; problem?: string }[] => {
    const now = readingsOf(candidate, catalogs.after);
    return readings.flatMap((lost, at) =>
      lost.meaning && !meansTheSame(lost, now[at], catalogs) ? [{ lost, problem: now[at]?.errors[0]?.message }] : [],
    );
  };
  if (!movedIn(today).length) return { text: today };
  const speltOut = applyPatches(
    text,
    movedIn(text).flatMap(({ lost }) => exactNames(db, lost)),
  );
  return movedIn(speltOut)[0] ?? { text: speltOut };
}

/** Most changes bring no name, a formula's new version among them. */
function hasSameNames(before: StoredCatalog, after: StoredCatalog): boolean {
  const namesIn = ({ metrics, groups }: StoredCatalog): string =>
    JSON.stringify([
      metrics.items.map(({ id, name, valueType }) => [id, name, valueType === "Relationship"]),
      groups.names(),
    ]);
  return (
    before.companies === after.companies && (before.metrics === after.metrics || namesIn(before) === namesIn(after))
  );
}

/** `authored` has the ids of the formulas that were given a new text on purpose. */
export function keepMeanings(db: Db, earlier: Earlier, authored: ReadonlySet<number>, actor: string): void {
  const { catalog: before } = earlier;
  if (!before) return;
  const after = loadCatalog(db);
  if (hasSameNames(before, after)) return;
  for (const {
    metric: { id },
    text,
  } of earlier.formulas) {
    const metric = authored.has(id) ? undefined : metricWithId(db, id);
    const current = currentVersion(db, metric);
    if (!metric || !current) continue;
    const kept = meaningKept(db, text, current.text, { before, after });
    if ("lost" in kept) {
      const problem = kept.problem ?? "A new name would take its place.";
      throw new RequestError(
        422,
        `This would change the meaning of ${quoted(kept.lost.token.text)} in the formula ${metric.name}. ${problem} Or change that formula first.`,
      );
    }
    const note = "Names were spelt out, since a new one would have matched too, or an old one is gone";
    if (kept.text !== current.text) addVersion(db, metric, { ...current, ...kept }, { author: actor, note });
  }
  // A proposal holds nobody up: if its meaning can't be kept, its review shows the fault.
  for (const proposal of earlier.proposals) {
    const texts = formulasOf(proposal).map(({ text }) => text);
    rewriteProposal(db, findProposal(db, proposal.id) as Proposal, (formula, index) => {
      const kept = meaningKept(db, texts[index], formula.text, { before, after });
      return "text" in kept ? { ...formula, ...kept } : formula;
    });
  }
}
