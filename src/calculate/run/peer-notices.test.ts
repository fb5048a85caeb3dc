import { expect, test } from "vitest";
import { applyPatches } from "../../formula/syntax/diagnostic";
import { nodeSandbox } from "../../sandbox/node-sandbox";
import { load, programOf, resultsOf } from "../../testing/engine";
import { gather } from "../gather/gather";
import { calculate } from "./calculate";
import { peerNotices } from "./peer-notices";

const answers = Array.from({ length: 4001 }, (_, index) => ({
  metric: "T+N",
  company: `C${index}`,
  year: 2020,
  value: index || "Unknown",
}));
const data = await load({ format: 1, answers });
const PEERS = "own = {{T+N}}\npeers = {{T+N | company: all; only: known}}\n";

function noticesFor(text) {
  const program = programOf(text, data);
  return peerNotices(program, gather(program.references, data));
}

test("one Unknown peer is named as the cause, and the fix leaves it out of every list", async () => {
  const text = "{{T+N}} / MAX({{T+N | company: all}}) * MIN({{T+N | company: all}})";
  const [notice, ...others] = noticesFor(text);
  expect([notice.message, others]).toEqual([expect.stringMatching(/^4,001 results are Unknown/), []]);
  const fixed = applyPatches(text, notice.fixes[0].patches);
  expect([noticesFor(fixed), (await resultsOf(fixed, data))["C1000 2020"]]).toEqual([[], 0.25]);
  expect(noticesFor("{{T+N}} / MAX {{T+N | company: all; unknown: result_unknown}}")).toEqual([]);
});

test("a loop over all peers in every row gets a hint at its line, and a lookup gets none", () => {
  expect(noticesFor(`${PEERS}peers.filter((x) -> x > own).length`)).toEqual([
    { line: 3, message: expect.stringMatching(/about 16,000,000 steps.*COUNTIF/) },
  ]);
  expect(noticesFor(`${PEERS}COUNTIF peers, ">" + own`)).toEqual([]);
});

test("where such a loop hits the time limit, the refusal has the hint", async ({ onTestFinished }) => {
  const sandbox = nodeSandbox({ runMilliseconds: 300 });
  onTestFinished(() => sandbox.close());
  const { refusal } = await calculate(
    sandbox,
    programOf(`${PEERS}above = (x for x in peers when x ** 0.5 > own ** 0.5)\nabove.length`, data),
    data,
  );
  expect(refusal).toEqual({ line: 3, message: expect.stringMatching(/time limit.*goes through its whole list/) });
});

test("a rank among companies that lack the company says so", async () => {
  expect((await resultsOf(`${PEERS}RANK(own, peers.slice(1))`, data))["C1 2020"].error).toMatch(
    /^In RANK.*the number is not in the list/,
  );
});
