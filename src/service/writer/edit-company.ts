// A company's name, aliases and identifiers.
import type { Identifier } from "../../answers/company-details";
import { tidyName } from "../../answers/names";
import { atOnce } from "../../answers/steps";
import { quoted } from "../../answers/wording";
import type { Effect } from "../../api/common";
import type { Rename, Renamed } from "../../api/companies";
import { ConflictError, NotFoundError, RefusedError } from "../errors";
import {
  companyName,
  companyNamed,
  companyWithAlias,
  findCompany,
  findGroup,
  putCompanyName,
} from "../store/companies";
import { allAnswersOfCompany } from "../store/company-answers";
import { addAliases, addIdentifiers, removeAlias, removeIdentifier } from "../store/company-details";
import type { Db } from "../store/database";
import { existingCompany } from "../store/existing";
import { applyChange, type Change, type Context } from "./change";
import { edit } from "./edit";
import { recalculate } from "./recalculate";

const undoRole = "reviewer";

function refuseTakenName(db: Db, id: number, name: string): void {
  const holder = findCompany(db, name) ?? id;
  if (holder !== id) {
    const whose =
      companyNamed(db, name) === holder ? "another company's name" : `an alias of ${companyName(db, holder)}`;
    throw new ConflictError(`${quoted(name)} is ${whose}. If the two are one company, merge them.`);
  }
  if (findGroup(db, name) && findCompany(db, name) === undefined)
    throw new ConflictError(`${quoted(name)} is a group's name. A formula could not tell the two apart.`);
}

/** Lists of companies are in the order of their names, so formulas that read one are calculated again. */
export function setCompanyName(change: Change, id: number, name: string): void {
  putCompanyName(change.db, id, name);
  for (const metric of new Set(atOnce(allAnswersOfCompany(change.db, id)).map((answer) => answer.metric)))
    change.markChanged(metric, new Set([id]));
}

export function renameCompany(
  context: Context,
  actor: string,
  name: string,
  { name: written, reason }: Rename,
  { trial = false } = {},
): Promise<Renamed> {
  const { db } = context;
  const id = existingCompany(db, name);
  const from = companyName(db, id);
  const to = tidyName(written);
  const what = `Renamed the company ${from} to ${to}`;
  return applyChange(context, { actor, what, reason, trial, undoRole }, async (change) => {
    if (to === from) throw new RefusedError(`The company is named ${quoted(to)} already.`);
    refuseTakenName(db, id, to);
    removeAlias(db, to);
    setCompanyName(change, id, to);
    addAliases(db, id, [from]);
    return { ...change.effect(await recalculate(change)), name: to, others: change.describeOthers() };
  });
}

export function giveAlias(context: Context, actor: string, name: string, alias: string): Promise<Effect> {
  return edit(context, { actor, what: `Gave ${name} the alias ${alias}`, undoRole }, ({ db }) => {
    const id = existingCompany(db, name);
    if (findCompany(db, alias) === id) throw new RefusedError(`${quoted(alias)} leads to this company already.`);
    refuseTakenName(db, id, alias);
    addAliases(db, id, [alias]);
  });
}

export function dropAlias(context: Context, actor: string, name: string, alias: string): Promise<Effect> {
  return edit(context, { actor, what: `Removed the alias ${alias} of ${name}`, undoRole }, ({ db }) => {
    if (existingCompany(db, name) !== companyWithAlias(db, alias))
      throw new NotFoundError(`${name} has no alias ${quoted(alias)}.`);
    removeAlias(db, alias);
  });
}

export function giveIdentifier(context: Context, actor: string, name: string, identifier: Identifier): Promise<Effect> {
  const what = `Gave ${name} the ${identifier.scheme} ${identifier.value}`;
  return edit(context, { actor, what, undoRole }, ({ db }) =>
    addIdentifiers(db, existingCompany(db, name), [identifier]),
  );
}

export function dropIdentifier(context: Context, actor: string, name: string, identifier: Identifier): Promise<Effect> {
  const { scheme, value } = identifier;
  return edit(context, { actor, what: `Removed the ${scheme} ${value} of ${name}`, undoRole }, ({ db }) => {
    if (!removeIdentifier(db, existingCompany(db, name), identifier))
      throw new NotFoundError(`${name} has no ${scheme} ${quoted(value)}.`);
  });
}
