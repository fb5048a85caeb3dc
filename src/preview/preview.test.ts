import fc from "fast-check";
import { expect, test } from "vitest";
import { load, resultsOf } from "../testing/engine";
import { openPreview } from "../testing/preview";
import { runs } from "../testing/runs";

const answers = Array.from({ length: 600 }, (_, index) => ({
  metric: "T+N",
  company: `C${index % 200}`,
  year: 2020 + Math.floor(index / 200),
  value: index % 31 ? ((index * 37) % 101) - 20 : "Unknown",
}));
const data = await load({ format: 1, answers });

async function opened() {
  const { preview, state, edit: editText } = await openPreview(data);
  const edit = (body) => editText(`n = {{T+N}}\n${body}`);
  const shown = async (view) => {
    await preview.setView({ search: "", first: 0, count: 600, ...view });
    return state.page.rows.map(({ outcome }) => outcome.value ?? outcome.kind);
  };
  return { state, edit, shown };
}

test("however edits overtake each other, the last text's results are shown", async () => {
  const { state, edit, shown } = await opened();
  const bodies = fc.constantFrom(
    "n",
    "n * 2",
    "n + {{T+N | year: -1}}",
    "n++ while true\nn",
    "n +",
    "n++ for [1..300]\nn",
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(bodies, fc.nat(8)), { maxLength: 4 }), fc.nat(99), async (edits, last) => {
      const running = [];
      for (const [body, wait] of edits) {
        running.push(edit(body));
        await new Promise((resolve) => setTimeout(resolve, wait));
      }
      await Promise.all([...running, edit(`n + ${last}`)]);
      const expected = Object.values(await resultsOf(`{{T+N}} + ${last}`, data)).map((value) =>
        value === "Unknown" ? "unknown" : value,
      );
      expect([state.summary.text, state.refusal, await shown({})]).toEqual([
        `n = {{T+N}}\nn + ${last}`,
        undefined,
        expected,
      ]);
    }),
    { seed: 11, numRuns: runs(25) },
  );
});

test("broken or runaway text leaves the last good results, and skips a text that failed in every row", async () => {
  const { state, edit } = await opened();
  for (const body of ["n * 2", "{}", "{{"]) await edit(body);
  expect([state.reading.javascript, state.summary.text, state.page.text]).toEqual([
    undefined,
    "n = {{T+N}}\nn * 2",
    "n = {{T+N}}\nn * 2",
  ]);
  await edit("n++ while n == 80 or n > 80\nn");
  expect([state.refusal.message, state.page.text]).toEqual([
    expect.stringContaining("time limit"),
    "n = {{T+N}}\nn * 2",
  ]);
});

test.each(["n", "n / 10", "n ** 5 / 3", "7", "n * 1e-9", "1e15 + n", "n * 1e306"])(
  "for %s, each bar counts the rows that its filter shows, and sorting orders them",
  async (body) => {
    const { state, edit, shown } = await opened();
    await edit(body);
    const { histogram, counts } = state.summary;
    for (const bin of histogram.bins)
      expect(await shown({ filter: { kind: "range", ...bin } })).toHaveLength(bin.count);
    expect(await shown({ filter: { kind: "outliers" } })).toHaveLength(
      counts.known - histogram.bins.reduce((sum, { count }) => sum + count, 0),
    );
    const numbers = (await shown({})).filter((value) => typeof value === "number");
    expect(await shown({ sort: { column: "result", descending: true } })).toEqual([
      ...numbers.sort((a, b) => b - a),
      ...Array(counts.unknown).fill("unknown"),
    ]);
  },
);

test("mixed results are drawn as numbers and as texts, and get a notice", async () => {
  const { state, edit } = await opened();
  await edit('if n > 70 then n else "low"');
  const { histogram, bars, counts } = state.summary;
  const numbers = answers.filter(({ value }) => value > 70).length;
  expect([histogram.bins.reduce((sum, { count }) => sum + count, 0), bars.bars]).toEqual([
    numbers,
    [{ value: "low", count: counts.known - numbers }],
  ]);
  expect([state.isCalculating, state.notices.list]).toEqual([
    false,
    [{ line: 2, message: expect.stringContaining("mix") }],
  ]);
});
