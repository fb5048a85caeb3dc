import { expect, test } from "vitest";
import { SMALL_DATA } from "../../testing/small-data";
import { MAX_JSON_BYTES } from "../limits";
import { readFiles } from "../read-files";
import { fileFromBytes } from "./source-file";

const lines = (items) => `[\n${items.map((item) => `  ${JSON.stringify(item)}`).join(",\n")}\n]`;
const { format: _, ...lists } = SMALL_DATA;
const EXPORT = `{\n"format": 1,\n${Object.entries(lists)
  .map(([key, items]) => `"${key}": ${lines(items)}`)
  .join(",\n")}\n}\n`;

/** The text in pieces of `step` bytes, under a size that is over the limit for JSON. */
function asLarge(text: string, step = 200) {
  const bytes = new TextEncoder().encode(text);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
  }
  return readFiles([{ name: "a.json", size: MAX_JSON_BYTES + 1, chunks }]);
}

const plain = ({ metrics, ...bundle }) => ({
  ...bundle,
  metrics: metrics.map(({ metric, answers, relationships }) => [metric, answers.column, relationships.column]),
});

test.each([30, 97, 65_536])(
  "an export over the limit for JSON, in pieces of %i bytes, gives what a small one does",
  async (step) => {
    const whole = plain(await readFiles([fileFromBytes("a.json", EXPORT)]));
    expect(whole.errors).toBe(0);
    expect(plain(await asLarge(EXPORT, step))).toEqual(whole);
    expect(plain(await asLarge(EXPORT.replaceAll("\n", "\r\n"), step))).toEqual(whole);
  },
);

test.each([
  [EXPORT.slice(0, EXPORT.indexOf('"relationships"')), /breaks off/],
  [EXPORT.replace('"value":30}', '"value":3o}'), /not valid JSON on line 17/],
  [EXPORT.replace(/\n\]\n\}/, '\n],\n"years": [2020]\n}'), /Line \d+ is not as an export writes it/],
  [JSON.stringify(SMALL_DATA), /limit for JSON/],
])("large file %# is refused with its cause", async (text, message) => {
  expect((await asLarge(text)).problems).toMatchObject([
    { severity: "error", message: expect.stringMatching(message) },
  ]);
});
