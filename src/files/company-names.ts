// What is left of a company's name without its punctuation, accents and legal form.
import { searchable } from "../answers/search";

/** The spellings of one form stand together. */
const LEGAL_FORMS = [
  "ltd limited",
  "inc incorporated",
  "corp corporation",
  "co company cie",
  "pty proprietary",
  "pvt private",
  "bhd berhad",
  "ag aktiengesellschaft",
  ..."plc llc llp lp gmbh kg kgaa se sa sas sarl spa srl sl nv bv ab as asa aps oy oyj kk pte sdn tbk".split(" "),
  ..."pjsc jsc ojsc pcl ltda sab cv publ".split(" "),
];
const FORMS = new Map(LEGAL_FORMS.flatMap((forms) => forms.split(" ").map((form) => [form, forms])));
/** These join the words of a form, as in "GmbH & Co. KG" and "S.A. de C.V.". */
const JOINING = ["and", "de"];

export interface NameParts {
  core: string;
  /** Empty where the name has none. */
  form: string;
}

export function nameParts(name: string): NameParts {
  const words = searchable(name.replace(/[™®]/g, "").normalize("NFKC"))
    .replaceAll("ß", "ss")
    .replaceAll("æ", "ae")
    .replace(/[&+]/g, " and ")
    // S.p.A. and A/S are one word each.
    .replace(/(?<=(?:^|\P{L})\p{L})[./](?=\p{L}(?:$|\P{L}))|'/gu, "")
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
  if (words.length > 1 && words[0] === "the") words.shift();
  if (words.length > 1 && words.at(-1) === "the") words.pop();
  let form = "";
  while (words.length > 1) {
    const last = words[words.length - 1];
    if (!FORMS.has(last) && !(form && JOINING.includes(last))) break;
    form += FORMS.get(last) ?? "";
    words.pop();
  }
  // "Plant 1.1" is not "Plant 11".
  return { core: words.join(" ").replace(/(?<!\d) | (?!\d)/g, ""), form };
}
