// The companies that the files name, with their identifiers. Until all is read, nobody knows whether one name with
// two identifiers is two companies, so the rows of each name and identifier get an id of their own.
import type { Identifier } from "../../answers/company-details";
import { tidyName } from "../../answers/names";
import { identifierKey } from "../identifiers";
import { detached } from "./source-file";
import { Spellings } from "./spellings";
import type { Origin } from "./staged-rows";

/** A column that differs in every row would otherwise give a company thousands. */
const MOST_IDENTIFIERS = 100;

export interface StagedCompany {
  name: string;
  /** The file that first named it. */
  origin: Origin;
  identifiers?: Identifier[];
  aliases?: string[];
  /** It stands for the rows in which the company of this id has this identifier. */
  variant?: { of: number; identifier: Identifier };
  /** All of its rows are its variants'. */
  isBare?: boolean;
}

export class StagedCompanies {
  /** By id. */
  readonly list: StagedCompany[] = [];
  private readonly spellings = new Spellings<number>();
  private readonly variants = new Map<string, number>();

  constructor(private readonly originOf: (name: string) => Origin) {}

  idOf(name: string): number {
    const id = this.spellings.find(name, this.add);
    if (this.variants.size) this.list[id].isBare = false;
    return id;
  }

  /** The id for a row with these identifiers, of which the first tells namesakes apart. */
  variantOf(name: string, identifiers: Identifier[]): number {
    const count = this.list.length;
    const of = this.spellings.find(name, this.add);
    if (of === count) this.list[of].isBare = true;
    const key = `${of}\n${identifierKey(identifiers[0])}`;
    let id = this.variants.get(key);
    if (id === undefined) {
      id = this.add(this.list[of].name);
      this.list[id].variant = { of, identifier: own(identifiers[0]) };
      this.variants.set(detached(key), id);
    }
    this.identify(id, identifiers);
    return id;
  }

  identify(id: number, identifiers: readonly Identifier[]): void {
    const company = this.list[id];
    for (const identifier of identifiers) {
      company.identifiers ??= [];
      const isKnown = company.identifiers.some(
        ({ scheme, value }) => scheme === identifier.scheme && value === identifier.value,
      );
      if (!isKnown && (company.identifiers.length < MOST_IDENTIFIERS || company.origin.exact))
        company.identifiers.push(own(identifier));
    }
  }

  private readonly add = (name: string): number =>
    this.list.push({ origin: this.originOf(name), name: tidyName(name) }) - 1;
}

function own({ scheme, value }: Identifier): Identifier {
  return { scheme, value: detached(value) };
}
