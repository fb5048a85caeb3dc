// Everything that a formula can name: metrics, companies and groups, with the known years. It holds no answers.
import type { Metric } from "./metric";
import { compareText, NameIndex, sortKey } from "./names";

export interface Company {
  id: number;
  name: string;
  /** Its other spellings, if it has any. */
  aliases?: string[];
}

/** Another spelling of the company with that id. */
export interface Alias {
  name: string;
  company: number;
}

export interface Group {
  name: string;
  /** Company ids. */
  members: number[];
}

export type Regions = Record<string, { country?: string | null; ilo_region?: string | null }>;

export interface Catalog {
  metrics: NameIndex<Metric>;
  companies: Companies;
  groups: NameIndex<Group>;
  /** The known years, ascending. */
  years: number[];
  regions: Regions;
}

/**
 * A company's id is its position in the list of names. A removed one leaves a gap: by default, an empty name.
 * An alias finds its company, unless it is another's own name.
 */
export class Companies extends NameIndex<Company> {
  private order?: { ids: Int32Array; ranks: Int32Array };
  private readonly aliasesById = new Map<number, string[]>();
  private readonly byAlias: NameIndex<{ name: string; company: Company }>;

  constructor(
    private readonly byId: readonly string[],
    aliases: readonly Alias[] = [],
    isRemoved = (id: number): boolean => !byId[id],
  ) {
    const all = byId.map((name, id): Company => ({ id, name }));
    super(all.filter(({ id }) => !isRemoved(id)));
    const usable = aliases.filter(({ company }) => all[company] && !isRemoved(company));
    for (const { name, company } of usable) this.aliasesById.set(company, [...this.aliasesOf(company), name]);
    for (const [company, names] of this.aliasesById) all[company].aliases = names;
    this.byAlias = new NameIndex(usable.map(({ name, company }) => ({ name, company: all[company] })));
  }

  override get(name: string): Company | undefined {
    return super.get(name) ?? this.byAlias.get(name)?.company;
  }

  override alike(name: string): Company[] {
    return [...new Set([...super.alike(name), ...this.byAlias.alike(name).map(({ company }) => company)])];
  }

  /** One more than the highest id. */
  get idCount(): number {
    return this.byId.length;
  }

  nameOf(id: number): string {
    return this.byId[id];
  }

  aliasesOf(id: number): string[] {
    return this.aliasesById.get(id) ?? [];
  }

  /** The names from which the same list can be made again. */
  namesById(): string[] {
    const names = Array<string>((this.items.at(-1)?.id ?? -1) + 1).fill("");
    for (const { id, name } of this.items) names[id] = name;
    return names;
  }

  /** Every id, in the order of the names. */
  get byName(): Int32Array {
    return this.ordered().ids;
  }

  /** For each id, its place in that order. */
  get ranks(): Int32Array {
    return this.ordered().ranks;
  }

  /** Builds the tables now that the first use would build. */
  prepare(): this {
    this.ordered();
    this.get("");
    return this;
  }

  sorted(ids: Iterable<number>): number[] {
    const { ranks } = this;
    return [...new Set(ids)].sort((a, b) => ranks[a] - ranks[b]);
  }

  private ordered(): { ids: Int32Array; ranks: Int32Array } {
    if (!this.order) {
      const keys = this.byId.map(sortKey);
      const ids = Int32Array.from(this.items.map(({ id }) => id).sort((a, b) => compareText(keys[a], keys[b])));
      const ranks = new Int32Array(keys.length);
      ids.forEach((id, rank) => {
        ranks[id] = rank;
      });
      this.order = { ids, ranks };
    }
    return this.order;
  }
}
