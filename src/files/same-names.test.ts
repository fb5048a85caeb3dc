import { describe, expect, test } from "vitest";
import { Companies } from "../answers/catalog";
import { NameIndex } from "../answers/names";
import { read } from "../testing/reading";
import { nameParts } from "./company-names";
import { findLookAlikes } from "./settle/look-alikes";

const table = (...rows) =>
  `Company,ISIN,Year,Staff\n${rows.map(([name, isin = "", year = 2020, staff = 1]) => `"${name}",${isin},${year},${staff}`).join("\n")}`;
const stored = (...details) => ({
  knownCompanies: {
    companies: new Companies(
      details.map(({ name }) => name),
      details.flatMap(({ aliases = [] }, company) => aliases.map((name) => ({ name, company }))),
    ),
    details: () =>
      details.map(({ name, isin }) => ({
        name,
        aliases: [],
        identifiers: isin ? [{ scheme: "ISIN", value: isin }] : [],
      })),
  },
});
const pairs = ({ bundle }) =>
  bundle.lookAlikes.map(({ name, like, isClear }) => `${name} ${isClear ? "=" : "?"} ${like}`);

describe("look-alikes", () => {
  test.each([
    ["Adidas", "Adidas AG", "="],
    ["Nestle S.A.", "Nestlé SA", "="],
    ["Marks and Spencer", "Marks & Spencer plc", "="],
    ["Oak Limited", "The Oak, Ltd.", "="],
    ["Orsted", "Ørsted A/S", "="],
    ["LOreal", "L’Oréal", "="],
    ["Elm", "Elm GmbH & Co. KG", "="],
    ["Rio Tinto Ltd", "Rio Tinto plc", "?"],
    ["PGE", "PG&E"],
    ["Plant 11", "Plant 1.1"],
    ["SA", "AG"],
    ["Oak Holdings", "Oak"],
  ])("%s and %s", async (name, known, sign) => {
    const result = await read(table([name]), {}, stored({ name: known }));
    expect([pairs(result), result.bundle.companies]).toEqual([sign ? [`${name} ${sign} ${known}`] : [], [name]]);
  });

  test("an identifier joins unlike names, and keeps like ones apart", async () => {
    const known = stored({ name: "Facebook", isin: "XX1" }, { name: "Oak Ltd", isin: "XX2" });
    expect(pairs(await read(table(["Meta", "xx1"], ["Oak Limited", "XX3"]), {}, known))).toEqual(["Meta = Facebook"]);
  });

  test("a word in place of an identifier joins nothing", async () => {
    const result = await read(table(["Oak", "Private"], ["Elm", "Private"], ["Ash", "0"], ["Yew", "0"]));
    expect([pairs(result), result.bundle.files[0].leftOut]).toEqual([
      [],
      ["rows 2–5, only an identifier that is no code"],
    ]);
  });

  test("accepting all leaves the unclear ones, those kept apart, and those that differ by way of a third", async () => {
    const known = stored({ name: "Oak AG" }, { name: "Oak GmbH" }, { name: "Elm" }, { name: "Ash plc" });
    const text = table(["Oak"], ["Elm Ltd", "XX1"], ["Elm Limited", "XX2"], ["Ash"]);
    const { bundle } = await read(text, { sameAll: true, same: { Ash: "Ash" } }, known);
    expect([bundle.companies, bundle.companyDetails.get(1).aliases]).toEqual([
      ["Oak", "Elm", "Elm Limited", "Ash"],
      ["Elm Ltd"],
    ]);
  });

  test("only names in one bucket are compared", () => {
    let looks = 0;
    const counted = (name) => ({
      name,
      file: "",
      isExact: false,
      identifiers: new Proxy([], {
        get(list, key) {
          looks++;
          return list[key];
        },
      }),
    });
    const looksAmong = (count) => {
      looks = 0;
      const names = Array.from({ length: count }, (_, at) =>
        at % 2 ? `Firm ${at}` : `Oak${"!".repeat(at % 50)}${"?".repeat(at / 50)}`,
      );
      findLookAlikes(
        names.map((name) => counted(`${name} Ltd`)),
        names.map(counted),
        nameParts,
        true,
      );
      return looks;
    };
    expect(looksAmong(2000) / looksAmong(500)).toBeLessThan(5);
  });

  test("a metric named by title alone looks like a stored one, unless its unit differs", async () => {
    const known = new NameIndex([
      { name: "Core+Staff", valueType: "Number" },
      { name: "Core+Water", valueType: "Number", unit: "l" },
      { name: "Core+Share", valueType: "Number" },
    ]);
    const text = "Company,Metric,Unit,2020\nOak,Staff,,1\nOak,Water,m3,1\nOak,Share %,,1\nOak,Other+Share,,1";
    expect(pairs(await read(text, {}, { known }))).toEqual(["Imported+Staff = Core+Staff"]);
  });
});

describe("spellings that are one", () => {
  test("their rows are compared, and count in the order of the files", async () => {
    const files = { "1.csv": "Company,Year,A+Old\nOak Ltd,2020,1", "2.csv": "Company,Year,A+New\nOak,2020,2" };
    const same = { "Oak Ltd": "Oak", "A+Old": "A+New" };
    expect((await read(files, { same })).errors).toEqual([expect.stringContaining('"2" here, but "1" in 1.csv')]);
    expect((await read(files, { same, conflicts: { "*": "last" } })).answers).toEqual([["A+New", "Oak", 2020, 2]]);
  });

  test("a chain and a circle each end in one name", async () => {
    const text = table(["A"], ["B"], ["C"]);
    for (const same of [
      { A: "B", B: "C" },
      { A: "B", B: "C", C: "A" },
    ])
      expect((await read(text, { same })).bundle.companies).toHaveLength(1);
  });

  test("a stored alias, and one in a data set file, need no choice", async () => {
    expect(
      (await read(table(["Facebook"]), {}, stored({ name: "Meta", aliases: ["Facebook"] }))).bundle.companies,
    ).toEqual(["Meta"]);
    const json = {
      format: 1,
      companyDetails: [{ name: "Meta", aliases: ["Facebook"] }],
      metrics: [{ name: "A+B", aliases: ["Imported+Staff"] }],
    };
    expect((await read({ "a.json": JSON.stringify(json), "b.csv": table(["facebook"]) })).answers).toEqual([
      ["A+B", "Meta", 2020, 1],
    ]);
  });
});

describe("one name with two identifiers", () => {
  test("is two companies where their rows disagree", async () => {
    const { answers } = await read(table(["Oak", "XX1", 2020, 1], ["Oak", "XX2", 2020, 2], ["Elm", "XX3"]));
    expect(answers.map((row) => row.slice(1).join())).toEqual(["Elm,2020,1", "Oak (XX1),2020,1", "Oak (XX2),2020,2"]);
  });

  test("is one where they don't, unless that is chosen", async () => {
    const text = table(["Oak", "XX1", 2019, 1], ["Oak", "XX2", 2020, 2]);
    expect(await read(text)).toMatchObject({
      bundle: { companies: ["Oak"] },
      warnings: [expect.stringContaining("more than one ISIN")],
    });
    expect((await read(text, { namesakes: { isin: "apart" } })).bundle.companies).toEqual(["Oak (XX1)", "Oak (XX2)"]);
  });

  test("finds its own company in a later import", async () => {
    const known = stored({ name: "Oak (XX1)", isin: "XX1" }, { name: "Oak (XX2)", isin: "XX2" });
    expect(await read(table(["Oak", "XX2"]), {}, known)).toMatchObject({
      bundle: { companies: ["Oak (XX2)"] },
      warnings: [],
    });
  });

  test("is pointed out where the stored company has another", async () => {
    const { warnings } = await read(table(["Oak", "XX2"]), {}, stored({ name: "Oak", isin: "XX1" }));
    expect(warnings).toEqual([expect.stringContaining("another ISIN than the stored company")]);
  });
});
