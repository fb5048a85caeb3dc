// What a column's header says of it, in any case and spacing.
import { normalised } from "../../../answers/names";
import { WIKIRATE_ID } from "../../identifiers";

/** For each field, the headers that name it, best first. */
const FIELDS = {
  metric: "metric metricname indicator indicatorname kpi measure",
  company:
    "company companyname subjectcompany subjectcompanyname subject organisation organization entity firm brand name",
  object: "objectcompany objectcompanyname relatedcompany object",
  year: "year fiscalyear financialyear reportingyear fy period",
  value: "value answer answervalue result amount",
  source: "sourcepage source sourceurl sourcelink originalsource",
  designer: "metricdesigner designer",
  title: "metrictitle",
  scorer: "scorer",
  metricType: "metrictype",
  valueType: "valuetype",
  options: "valueoptions valueoption options",
  unit: "unit units",
  question: "questions question",
  inverse: "inversetitle",
  formula: "formula",
  variables: "variables variable",
  rubric: "rubric",
  hybrid: "hybrid",
  reason: "reason",
  comment: "comment comments",
  overridden: "overridden",
  group: "companygroup group",
  link: "metriclink link answerpage answerlink recordpage relationshiplink",
} as const;

export type Field = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as Field[];

export function headerKey(text: string): string {
  return normalised(text, "NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}+]/gu, "");
}

export function keysOf(field: Field): string[] {
  return FIELDS[field].split(" ");
}

/** Headers that may name a field. They count only where none of the above does, and the cells bear them out. */
export const LIKELY = {
  company:
    /^(?:reporting|parent|legal|account|current|nameof(?:the)?|nomdel|nombredela)?(?:company|companies|employer|issuer|facility|organi[sz]ation|entity|corporation|business|supplier|manufacturer|institution|bank|firm|brand|retailer|operator|plant|site|security|constituent|unternehmens?|firma|firmen|emittent|arbeitgeber|entreprise|soci[eé]t[eé]|raisonsociale|empresa|azienda|societ[aà]|bedrijfs?|f[oö]retag)(?:legal|full)?(?:name|naam)?$|^(?:legal|account|current|full|short)name$/,
  year: /^(?:(?:report(?:ing|ed)?|fiscal|financial|calendar|data|survey|disclosure|statement|assessment|accounting)(?:year|yr|period)|yr|years|(?:berichts|geschäfts)?jahr|ann[eé]e|exercice|a[nñ]n?o|jaar|år)$/,
  metric:
    /^(?:variable|series|question|item|field|parameter|datapoint|indikator|kennzahl|indicateur|indicador)(?:name)?$/,
  value: /^(?:wert|valeur|valor|valore|waarde|score|response|quantity|figure)$/,
  unit: /^(?:einheit|unité|unidad|uom|unitofmeasure(?:ment)?)$/,
};

/** Of dates only these, since "Date added" says nothing of the answers. */
const ANY_YEAR = /year|period|(?:report|fiscal|financial|snapshot|balance).{0,100}date|as of|stichtag|^time$/i;
const OTHER_YEAR = /base|end|start|target|goal|found|establish|since|birth|incorporat|expir|updat|publi|years/i;

/** "Year of report" may be the answers' year, and "Base year" is not. */
export function mayNameYear(header: string): boolean {
  return ANY_YEAR.test(header) && !OTHER_YEAR.test(header.replace(/(?:year|period).?end/i, ""));
}

/** Columns that tell about a row, and are never a metric of their own. */
export const REMARKS = /^(?:|id|comments?|notes?|remarks?|unnamed\d*|index|row|no|sourcecount|unpublished)$/;

/** Columns that tell about a metric, and are never a company. */
export const DESCRIPTIONS =
  /^(?:description|definition|category|subcategory|topic|theme|section|pillar|code|type|weight|total|sum|average|mean|median|min|max)$/;

/** What Wikirate and Formula Lab add to the tables that they write. Leaving these out needs no warning. */
export const BOOKKEEPING =
  /^(?:(?:answer|record|relationship|metric)?(?:page|link|id)|originalsource|sources|sourcecount|comments?|overridden|calculated)$/;

const SCHEMES: [RegExp, string][] = [
  [/^isins?$/, "ISIN"],
  [/^lei$/, "LEI"],
  [/^wikirate(?:company)?id$/, WIKIRATE_ID],
];

export function worldwideScheme(key: string): string | undefined {
  return SCHEMES.find(([pattern]) => pattern.test(key))?.[1];
}

export function namesIdentifier(key: string): boolean {
  return /^(?:(?:company|employer|issuer|facility|organi[sz]ation|entity|supplier|account|registration)(?:id|identifier|number|no|code)|(?:isin|lei|cusip|sedol|cik|duns|figi|ticker)(?:code|number|symbol)?|permid|identifier)$/.test(
    key,
  );
}
