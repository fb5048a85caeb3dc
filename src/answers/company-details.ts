// What is known of a company apart from its name and its answers.

export interface Identifier {
  /** "ISIN", "LEI", "Wikirate ID", or the header of the column that it came from. */
  scheme: string;
  value: string;
}

export interface CompanyDetails {
  name: string;
  /** Other spellings, which imports and formulas read as the name. */
  aliases: string[];
  /** A company may have several of one scheme, and two companies may share one. */
  identifiers: Identifier[];
}
