// What a change altered apart from answers, in sentences.
import { counted, quoted, shortened, someOf } from "../../answers/wording";
import { companyName, companyNames } from "../store/companies";
import type { Db } from "../store/database";
import type { Detail } from "../store/detail-log";
import { type ChangedPart, partsOfKind } from "../store/outline";

const VERBS = {
  done: { add: "Added", change: "Changed", remove: "Removed", move: "Moved", rename: "Renamed" },
  planned: { add: "Adds", change: "Changes", remove: "Removes", move: "Moves", rename: "Renames" },
};
type Verbs = (typeof VERBS)["done"];

const PROPERTY_WORDS = { valueType: "value type", unit: "unit", question: "question", inverse: "inverse" } as const;

function lacking<Item>(all: Item[] = [], some: Item[] = []): Item[] {
  const present = new Set(some);
  return all.filter((item) => !present.has(item));
}

function several(lead: string, names: string[], singular: string, plural?: string): string[] {
  return names.length ? [`${lead} ${counted(names.length, singular, plural)}: ${someOf(names)}`] : [];
}

function metricChange({ before, after }: ChangedPart<"metric">, verbs: Verbs): string[] {
  if (!before || !after) return [];
  if (before.name !== after.name) return [`${verbs.rename} the metric ${before.name} to ${after.name}`];
  if (before.version !== after.version) return [`${verbs.change} the formula ${after.name}`];
  const shown = (text?: string): string => (text ? quoted(shortened(text)) : "none");
  const options = (word: string, names: string[]): string[] =>
    names.length ? [`${word} ${names.length === 1 ? "option" : "options"} ${someOf(names.map(quoted))}`] : [];
  const changes = [
    ...(Object.keys(PROPERTY_WORDS) as (keyof typeof PROPERTY_WORDS)[]).flatMap((key) =>
      before[key] === after[key] ? [] : `${PROPERTY_WORDS[key]} from ${shown(before[key])} to ${shown(after[key])}`,
    ),
    ...(before.decimals === after.decimals
      ? []
      : [`decimals from ${before.decimals ?? "not set"} to ${after.decimals ?? "not set"}`]),
    ...lacking(after.aliases, before.aliases).map((alias) => `also spelt ${quoted(alias)}`),
    ...options("new", lacking(after.options, before.options)),
    ...options("dropped", lacking(before.options, after.options)),
  ];
  return changes.length ? [`${verbs.change} ${after.name}: ${changes.join("; ")}`] : [];
}

const MOST_DETAILS_NAMED = 5;

function detailChanges(
  db: Db,
  verbs: Verbs,
  nouns: [string, string],
  went: Detail[] = [],
  came: Detail[] = [],
): string[] {
  const textOf = ([, text, scheme]: Detail): string => (scheme ? `${scheme} ${text}` : quoted(text));
  const sentence = (verb: string, link: string, details: Detail[]): string[] =>
    details.length > MOST_DETAILS_NAMED
      ? [`${verb} ${counted(details.length, ...nouns)}`]
      : several(
          verb,
          details.map((detail) => `${textOf(detail)} ${link} ${companyName(db, detail[0])}`),
          ...nouns,
        );
  const gone = new Set(went.map(textOf));
  const moved = new Set(gone.size ? came.filter((detail) => gone.has(textOf(detail))) : []);
  const staying = new Set([...moved].map(textOf));
  return [
    ...sentence(
      verbs.add,
      "for",
      came.filter((detail) => !moved.has(detail)),
    ),
    ...sentence(verbs.move, "to", [...moved]),
    ...sentence(
      verbs.remove,
      "of",
      went.filter((detail) => !staying.has(textOf(detail))),
    ),
  ];
}

function otherChange(db: Db, { kind, before, after }: ChangedPart, verbs: Verbs): string[] {
  const verb = before ? (after ? verbs.change : verbs.remove) : verbs.add;
  const companies = (lead: string, ids: number[] = []): string[] =>
    several(lead, companyNames(db, ids), "company", "companies");
  switch (kind) {
    case "metric":
      return [];
    case "companies":
      return [...companies(verbs.add, after), ...companies(verbs.remove, before)];
    case "names":
      return (before ?? []).map(
        ([id, name]) => `${verbs.rename} the company ${name} to ${after?.find(([company]) => company === id)?.[1]}`,
      );
    case "aliases":
      return detailChanges(db, verbs, ["alias", "aliases"], before, after);
    case "identifiers":
      return detailChanges(db, verbs, ["identifier", "identifiers"], before, after);
    case "years":
      return [`${verbs.change} the known years to ${after ? someOf(after.map(String), 12) : "those with answers"}`];
    case "regions":
      return [`${verb} the region table`];
    case "rule":
      return [`${verb} the rule ${(after ?? before)?.name}`];
    case "group": {
      const moves = [
        ...companies(before ? "adding" : "with", lacking(after?.members, before?.members)),
        ...companies(after ? "dropping" : "with", lacking(before?.members, after?.members)),
      ];
      return [[`${verb} the group ${(after ?? before)?.name}`, ...moves].join(", ")];
    }
  }
}

export function describeParts(db: Db, parts: ChangedPart[], tense: keyof typeof VERBS = "done"): string[] {
  const verbs = VERBS[tense];
  const metrics = partsOfKind(parts, "metric");
  return [
    ...several(
      verbs.add,
      metrics.flatMap(({ before, after }) => (before ? [] : (after?.name ?? []))),
      "metric",
    ),
    ...several(
      verbs.remove,
      metrics.flatMap(({ before, after }) => (after ? [] : (before?.name ?? []))),
      "metric",
    ),
    ...metrics.flatMap((part) => metricChange(part, verbs)),
    ...parts.flatMap((part) => otherChange(db, part, verbs)),
  ];
}
