/** @module-tag server */
// Tables as files, and the decimals that they show.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import readWorkbook from "read-excel-file/node";
import { afterAll, beforeAll, expect, test } from "vitest";
import { answersFile, metricRoute, Scratch, type Server } from "../../testing/command";

const NAMES = ['=HYPERLINK("x")', "Hermès <b> & Co", "007", "A_x0041_", "Tab;=1+1"];
const answers = (metric: string, year: number, values: unknown[]) =>
  values.map((value, at) => ({ metric, company: NAMES[at], year, value }));
const DATA = {
  format: 1,
  metrics: [
    { name: "Lab+Part", valueType: "Number", licences: ["Invented, CC BY 4.0"] },
    { name: "Other+Note", valueType: "Free Text", licences: ["Also\ninvented"] },
    { name: "Me+Inner", formula: "{{Lab+Part}} / 3" },
    { name: "Me+Top", formula: "{{Me+Inner}}", unit: "t", hybrid: true, decimals: 1 },
  ],
  answers: [
    ...answers("Lab+Part", 2020, [1, 2, 3]),
    ...answers("Lab+Part", 2021, [10, -2, 1, "Unknown", 3]),
    ...answers("Other+Note", 2021, ["@SUM(1)", "two\nlines\tand a tab", "12", "bell \u0007"]),
    { metric: "Me+Top", company: NAMES[4], year: 2021, value: 2.5, source: "A letter", reason: "Checked" },
  ],
};
const TABLE = "/api/table?metric=Me%2BTop&metric=Other%2BNote&year=2021";
const HEADER = ["Rank", "Company", "Top (t)", "Note", "Places up since 2020", "Overridden"];
const ROWS = [
  [1, NAMES[0], 10 / 3, "@SUM(1)", 2, null],
  [2, NAMES[4], 2.5, null, "new", "Top: the formula gives 1; reason: Checked; source: A letter"],
  [3, NAMES[2], 1 / 3, "12", -2, null],
  [4, NAMES[1], -2 / 3, "two\nlines\tand a tab", -2, null],
  [null, NAMES[3], "Unknown", "bell \u0007", null, null],
];
const NOTES = [
  "Me+Top, 2021",
  "Ranked among 4 companies, highest first.",
  "Data: metrics by Lab and Other.",
  "Licence: Also\ninvented",
  "Licence: Invented, CC BY 4.0",
  "Formulas: Me+Top, version 1; Me+Inner, version 2.",
  "Results overridden by researched answers, in all years: 1 in Me+Top.",
];

const scratch = new Scratch();
let server: Server;
beforeAll(async () => {
  await scratch.must(["import", scratch.write("data.json", DATA)]);
  server = await scratch.serve();
  await server.save("Me+Inner", "{{Lab+Part}} / 3 # again", 1);
});
afterAll(() => scratch.remove());

async function workbook(path: string) {
  return scratch.write(
    "table.xlsx",
    new Uint8Array(await (await fetch(`${server.url}${path}&format=xlsx`)).arrayBuffer()),
  );
}

test("CSV has the credits, every digit, and no text that a spreadsheet would run", async () => {
  const { body, headers } = await server.send("GET", `${TABLE}&format=csv`);
  expect(headers.get("content-disposition")).toContain("Top%2C%202021.csv");
  const guarded = { [NAMES[0]]: `'${NAMES[0]}`, "@SUM(1)": "'@SUM(1)", "Tab;=1+1": "Tab;'=1+1" };
  expect(Papa.parse(body.trimEnd(), { delimiter: "," }).data).toEqual([
    ...NOTES.map((note) => [`# ${note.replace("\n", " ")}`]),
    HEADER,
    ...ROWS.map((row) => row.map((cell) => guarded[cell] ?? String(cell ?? ""))),
  ]);
});

test.each([
  `${TABLE}&format=csv`,
  "/api/table/summary?metric=Lab%2BPart&format=csv",
  `${metricRoute("Lab+Part")}/download?format=csv`,
  "/api/validations.csv?",
])("%s starts with a byte order mark only where that is asked for", async (path) => {
  const bytes = async (url: string) => [...new Uint8Array(await (await fetch(server.url + url)).arrayBuffer())];
  const plain = await bytes(path);
  expect(plain[0]).toBeLessThan(0x80);
  expect(await bytes(`${path}&bom=true`)).toEqual([0xef, 0xbb, 0xbf, ...plain]);
});

test("a download's name has whole characters and no entities, wherever its title is cut", async () => {
  const fileName = async (path: string) => {
    const reply = await fetch(server.url + path);
    expect([reply.status, (await reply.arrayBuffer()).byteLength > 0]).toEqual([200, true]);
    return decodeURIComponent(reply.headers.get("content-disposition").split("''")[1]);
  };
  const titles = [98, 99, 119].map((place) => `${"a".repeat(place)}🌍${"b".repeat(30)}`);
  const names = [...titles, "CO2/revenue"].map((title) => `Cut+${title}`);
  await server.import(answersFile(...names.map((name) => `${name},007,2020,1`)));
  const found = [];
  for (const name of names) found.push(await fileName(`/api/table?metric=${encodeURIComponent(name)}&format=xlsx`));
  expect(found).toEqual([
    `${"a".repeat(98)}🌍${"b".repeat(20)}…, 2020.xlsx`,
    `${"a".repeat(99)}🌍${"b".repeat(19)}…, 2020.xlsx`,
    `${"a".repeat(119)}…, 2020.xlsx`,
    "CO2-revenue, 2020.xlsx",
  ]);
  expect(await fileName(`${metricRoute("Cut+CO2/revenue")}/download`)).toBe("Cut+CO2-revenue.csv");
});

test("the clipboard's text has a line for each row, in the order shown, with the reader's decimal mark", async () => {
  const lines = (await server.get(`${TABLE}&format=tsv&decimal=,&sort=-rank`)).split("\n");
  expect(lines[1]).toBe(`4\t${NAMES[1]}\t-0,6666666666666666\ttwo lines and a tab\t-2\t`);
  expect(lines.slice(6)).toEqual(["", ...NOTES.map((note) => note.replace("\n", " ")), ""]);
});

test("a workbook has numbers as numbers and text as text", async () => {
  const [table, credits] = await readWorkbook(await workbook(TABLE));
  // This reader leaves escapes as they are written. LibreOffice's test covers that row.
  expect(table.data.slice(0, -1)).toEqual([HEADER, ...ROWS.slice(0, -1)]);
  expect(credits.data.flat()).toEqual(NOTES);
});

test("LibreOffice opens it so too, and shows the metric's decimals", async ({ skip }) => {
  skip(Boolean(spawnSync("soffice", ["--version"]).error), "LibreOffice is not installed");
  // Text cells are quoted, and numbers are written as they are shown.
  const filter = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,true,true,true";
  execFileSync(
    "soffice",
    [
      `-env:UserInstallation=file://${scratch.path("profile")}`,
      "--headless",
      "--convert-to",
      filter,
      await workbook(TABLE),
    ],
    { cwd: scratch.folder, stdio: "ignore" },
  );
  const shown = (cell, at) =>
    typeof cell === "string" ? `"${cell.replaceAll('"', '""')}"` : at === 2 ? cell.toFixed(1) : (cell ?? "");
  expect(readFileSync(scratch.path("table.csv"), "utf8")).toBe(
    [HEADER, ...ROWS].map((row) => `${row.map(shown).join(",")}\n`).join(""),
  );
}, 120_000);

test("a summary's file has each share with its count", async () => {
  const csv = await server.get("/api/table/summary?metric=Lab%2BPart&measure=share&format=csv");
  expect(csv.split("\n")).toEqual([
    '"# Share of researched companies with a known answer to Part, by year"',
    "# Data: metrics by Lab.",
    '"# Licence: Invented, CC BY 4.0"',
    'Companies,2020 (%),2021 (%),"2020, count","2021, count","2020, out of","2021, out of"',
    "All,100,80,3,4,3,5",
    "",
  ]);
});

test.each(["Lab+Part", "Me+Top"])(
  "the decimals of %s change no answer, outlast other changes, and are exported and undone",
  async (name) => {
    const decimals = async () => (await server.get(metricRoute(name))).metric.decimals;
    const before = { decimals: await decimals(), answers: await server.answers(name) };
    const { activity, recalculated } = await server.ok("PUT", `${metricRoute(name)}/decimals`, { decimals: 0 });
    expect(recalculated).toEqual([]);
    if (name === "Me+Top") expect((await server.save(name, "{{Me+Inner}} # again", 1)).status).toBe(200);
    else await server.ok("PUT", metricRoute(name), { valueType: "Number", unit: "kg" });
    expect({ decimals: await decimals(), answers: await server.answers(name) }).toEqual({ ...before, decimals: 0 });
    const exported = await server.get("/api/export");
    expect((await server.undo(activity)).status).toBe(200);
    expect(await decimals()).toBe(before.decimals);
    expect((await server.import({ "export.json": exported })).status).toBe(200);
    expect(await decimals()).toBe(0);
    expect((await server.send("PUT", `${metricRoute(name)}/decimals`, { decimals: 11 })).status).toBe(400);
  },
);
