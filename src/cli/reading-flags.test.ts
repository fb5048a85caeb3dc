import { Command } from "commander";
import { expect, test } from "vitest";
import { checkedOptions } from "../library/arguments";
import { choicesFrom } from "../library/options-to-choices";
import { withReadingFlags } from "./reading-flags";

/** Each flag, with the library's option that says the same. */
const PAIRS = [
  ["--column=Firm=company", { column: { Firm: "company" } }],
  ["--header-row=0", { headerRow: 0 }],
  ["--sheet=Data", { sheet: ["Data"] }],
  ["--metric=A+B", { metric: "A+B" }],
  ["--year=2020", { year: 2020 }],
  ["--company=Alder", { company: "Alder" }],
  ["--designer=Core", { designer: "Core" }],
  ["--type=A+B=Money", { type: { "A+B": "Money" } }],
  ["--decimal=comma", { decimal: "comma" }],
  ["--stray-text=skip", { strayText: "skip" }],
  ["--conflicts=last", { conflicts: "last" }],
  ["--units=split", { units: "split" }],
  ["--split-years=end", { splitYears: "end" }],
  ["--blanks=above", { blanks: "above" }],
  ["--faulty-rows=skip", { faultyRows: "skip" }],
  ["--totals=skip", { totals: "skip" }],
  ["--encoding=gbk", { encoding: "gbk" }],
  ["--same=Alder=Alder AG", { same: { Alder: "Alder AG" } }],
  ["--same-all", { sameAll: true }],
  ["--namesakes=apart", { namesakes: "apart" }],
];

test("every reading flag is an option of the library, under the same name", () => {
  const names = withReadingFlags(new Command()).options.map((option) => option.attributeName());
  expect(PAIRS.flatMap(([, options]) => Object.keys(options))).toEqual(names);
});

test.each(PAIRS)("%s and its option make the same choice", (flag, options) => {
  const fromFlag = choicesFrom(withReadingFlags(new Command()).parse([flag], { from: "user" }).opts());
  expect(Object.values(fromFlag).filter((choice) => choice !== undefined)).toHaveLength(1);
  expect(choicesFrom(checkedOptions(options))).toEqual(fromFlag);
});
