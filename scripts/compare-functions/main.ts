// Compares the spreadsheet functions in the real sandbox with LibreOffice, on seeded calls.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { CAVEATS } from "../../src/formula/syntax/function-caveats";
import { MAIN_NAMES, SPREADSHEET_NAMES } from "../../src/formula/syntax/signatures";
import { nodeSandbox } from "../../src/sandbox/node-sandbox";
import { seededRandom } from "../../src/service/demo/seeded-random";
import { agree, type Call, callText, inSandbox, RECORDED_CALLS } from "../../src/testing/function-calls";
import { makeCall } from "./calls";
import { departs, NOT_COMPARABLE, NOT_IN_SPREADSHEETS } from "./departures";
import { inLibreOffice, libreOfficeVersion } from "./libreoffice";

const RECORDED_PER_NAME = 8;
const MOST_SHOWN = 3;

const { values: flags, positionals: asked } = parseArgs({
  allowPositionals: true,
  options: {
    record: { type: "boolean" },
    calls: { type: "string", default: "200" },
    seed: { type: "string", default: "1" },
  },
});
const isCompared = ([name, main]: [string, string]): boolean =>
  SPREADSHEET_NAMES.includes(main) &&
  !NOT_IN_SPREADSHEETS.includes(name) &&
  !NOT_COMPARABLE.includes(main) &&
  !CAVEATS.has(main);
const names = asked.length ? asked : [...MAIN_NAMES].filter(isCompared).map(([name]) => name);

function callsOf(name: string): Call[] {
  const random = seededRandom(
    [...name].reduce((seed, letter) => (seed * 31 + letter.charCodeAt(0)) % 1e9, Number(flags.seed)),
  );
  const calls = Array.from({ length: Number(flags.calls) }, () => makeCall(name, random)).filter(
    (call) => !departs(call),
  );
  return [...new Map(calls.map((call) => [callText(call), call])).values()];
}

const calls = names.flatMap(callsOf);
const sandbox = nodeSandbox();
const ours = await inSandbox(sandbox, calls).finally(() => sandbox.close());
const theirs = inLibreOffice(calls);
const cases = calls.map((call, index) => ({ call, ours: ours[index], theirs: theirs[index] }));
const recorded: string[] = [];
let differing = 0;
for (const name of names) {
  const own = cases.filter(({ call }) => call.name === name);
  const wrong = own.filter((each) => !agree(each.ours, each.theirs));
  const errors = own.filter((each) => Object(each.theirs).error);
  const values = own.filter((each) => !Object(each.theirs).error);
  differing += wrong.length;
  if (wrong.length) console.log(`${name}: ${wrong.length} of ${own.length} differ`);
  if (!values.length && name !== "NA") console.log(`${name}: LibreOffice gave only errors`);
  for (const each of wrong.slice(0, MOST_SHOWN))
    console.log(`  ${callText(each.call)} = ${JSON.stringify(each.ours)}, not ${JSON.stringify(each.theirs)}`);
  for (const each of [...errors.slice(0, 2), ...values].slice(0, RECORDED_PER_NAME))
    recorded.push(JSON.stringify([name, each.call.values, each.theirs]));
}
console.log(`${calls.length} calls of ${names.length} names against ${libreOfficeVersion()}: ${differing} differ.`);
if (flags.record) writeFileSync(RECORDED_CALLS, `[\n${recorded.join(",\n")}\n]\n`);
process.exitCode = differing ? 1 : 0;
