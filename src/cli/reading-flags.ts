// The flags that answer what files leave open, and which of them a problem asks for. Parsed, they are the library's
// `ReadingOptions`.
import { type Command, InvalidArgumentError } from "commander";
import { MAX_NAME_LENGTH, nameFault } from "../answers/names";
import { VALUE_TYPES } from "../answers/values";
import { listed } from "../answers/wording";
import { ANSWERS, type ChoiceKind, COLUMN_ROLES, isColumnRole } from "../files/choices";
import type { Problem } from "../files/problems";
import { readYear } from "../files/read/numbers";

/** Parses `VALUE` or `KEY=VALUE`, and collects repeats. */
function keyed(allowed: readonly string[]): (text: string, earlier?: object) => object {
  return (text, earlier) => {
    const at = text.lastIndexOf("=");
    const value = allowed.find((option) => option.toLowerCase() === text.slice(at + 1).toLowerCase());
    if (!value) throw new InvalidArgumentError(`Give ${listed(allowed, "or")}.`);
    return { ...earlier, [at < 0 ? "*" : text.slice(0, at)]: value };
  };
}

function parseYear(text: string): number {
  const year = readYear(text);
  if (!year) throw new InvalidArgumentError("Give a year such as 2020.");
  return year;
}

function parseRow(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a row's number, or 0 where there is no header.");
  return Number(text);
}

function parseName(text: string): string {
  const fault = nameFault(text);
  if (fault) throw new InvalidArgumentError(`Give a name of up to ${MAX_NAME_LENGTH} characters. This one ${fault}.`);
  return text.trim();
}

function parseColumn(text: string, earlier?: object): object {
  // A header may hold "=", and so may a metric's title.
  const [, header, written = ""] = /^(.+)=([^=+]*|[^=+]+\+.+)$/s.exec(text) ?? [];
  const role = written.includes("+") ? parseName(written) : written.trim().toLowerCase();
  if (!isColumnRole(role) && !role.includes("+"))
    throw new InvalidArgumentError(
      `Give "HEADER=ROLE", where ROLE is ${listed([...COLUMN_ROLES, "a metric's full name"], "or")}.`,
    );
  return { ...earlier, [header.trim()]: role };
}

/** It adds to `earlier`, since copying that for each of thousands of pairs would be slow. */
function parseSame(text: string, earlier: Record<string, string> = Object.create(null)): Record<string, string> {
  const at = text.indexOf("=");
  if (at < 0) throw new InvalidArgumentError('Give "OTHER=NAME", such as "Adidas=Adidas AG".');
  earlier[parseName(text.slice(0, at))] = parseName(text.slice(at + 1));
  return earlier;
}

export function withReadingFlags(command: Command): Command {
  return command
    .optionsGroup("What a table holds:")
    .option(
      "--column <header=role>",
      `${COLUMN_ROLES.join(", ")}, or a metric's full name. The header may be a column's letter`,
      parseColumn,
    )
    .option("--header-row <row>", "the header's row, or 0 for none", parseRow)
    .option("--sheet <name>", "read only these sheets", (name, earlier: string[] = []) => [...earlier, name])
    .option("--metric <name>", "the metric of a table without a Metric column")
    .option("--year <year>", "the year of a table without a Year column", parseYear)
    .option("--company <name>", "the company of a table without a Company column", parseName)
    .option("--designer <name>", 'the designer of metrics named only by title (default: "Imported")')
    .optionsGroup("Where a file is ambiguous:")
    .option("--type <[metric=]type>", "the value type, instead of the inferred one", keyed(VALUE_TYPES))
    .option("--decimal <[metric=]mark>", "point or comma, where 1,234 could be either", keyed(ANSWERS.decimals))
    .option(
      "--stray-text <[metric=]choice>",
      "unknown or skip, for text such as n/a among numbers",
      keyed(ANSWERS.strayText),
    )
    .option("--conflicts <[metric=]choice>", "first, last or skip, for rows that disagree", keyed(ANSWERS.conflicts))
    .option("--units <[metric=]split>", "make a metric for each unit or currency", keyed(ANSWERS.units))
    .option("--split-years <choice>", "start or end, for a year such as 2019/20", keyed(ANSWERS.splitYears))
    .option("--blanks <above>", "an empty company, metric or year repeats the one above", keyed(ANSWERS.blanks))
    .option("--faulty-rows <skip>", "leave out the rows that can't be read", keyed(ANSWERS.faultyRows))
    .option("--totals <skip>", 'leave out the rows of a "Total" or an "Average"', keyed(ANSWERS.totals))
    .option(
      "--encoding <name>",
      `for text that is not Unicode: ${ANSWERS.encodings.join(", ")}`,
      keyed(ANSWERS.encodings),
    )
    .optionsGroup("Names:")
    .option("--same <other=name>", "a company or metric that is spelt in another way", parseSame)
    .option("--same-all", "accept every clear look-alike")
    .option(
      "--namesakes <[scheme=]choice>",
      "apart or together, for one name with several identifiers",
      keyed(ANSWERS.namesakes),
    );
}

const FLAGS: Record<ChoiceKind, (key: string, value?: string) => string> = {
  types: (key, likely = "Multi-Category") => `--type "${key}=${likely}" or --type "${key}=Category"`,
  decimals: () => "--decimal point or --decimal comma",
  strayText: (key) => `--stray-text unknown, --stray-text skip or --type "${key}=Category"`,
  conflicts: () => "--conflicts first, --conflicts last or --conflicts skip",
  units: (key) => `--units "${key}=split", which makes a metric for each unit`,
  tables: (_, sheet) => `--sheet "${sheet}"`,
  headerRows: () => "--header-row ROW",
  columns: (_, likely = "A=ROLE") => `--column "${likely}"${likely.endsWith("=company") ? ' or --company "NAME"' : ""}`,
  metrics: (_, column = "HEADER=Designer+Title") => `--metric "Designer+Title" or --column "${column}"`,
  years: (_, column) => `--year YEAR${column ? ` or --column "${column}"` : ""}`,
  companies: () => '--column "HEADER=company" or --company "NAME"',
  splitYears: () => "--split-years start or --split-years end",
  faultyRows: () => "--faulty-rows skip, if such rows can be left out",
  blanks: () => "--blanks above, to repeat the cell above, or --faulty-rows skip",
  totals: () => "--totals skip",
  encodings: () => `--encoding ${listed(ANSWERS.encodings, "or")}`,
  namesakes: () => "--namesakes apart or --namesakes together",
  same: (other, name) => (name ? `--same "${other}=${name}"` : "--same-all"),
};

export function flagsFor({ kind, key, value }: NonNullable<Problem["choice"]>): string {
  return FLAGS[kind](key, value);
}
