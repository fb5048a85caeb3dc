// No shortcut is known to be wrong, so these tests run the real sandbox with one that is made so.
import { expect, onTestFinished, test, vi } from "vitest";
import { openInMemory } from "../../testing/database";
import { sandbox } from "../../testing/engine";
import { loadCatalog } from "../store/catalog";
import { answerColumn } from "../store/columns";
import { editAnswer } from "./correct-answer";
import { importFiles } from "./import-files";

const ADMIN = { name: "a", role: "admin" };
const files = [
  { name: "a.csv", text: "Metric,Company,Year,Value\nR+a,Alder,2020,3\nR+a,Birch,2020,5\nR+a,Cedar,2020,9\n" },
  { name: "R+Rating.coffee", text: "weighted [[{{R+a}}, 2]]" },
];

/** Makes the scripts that `isWrong` picks give 7. If the plain way is among them, a check does not notice. */
function spoil(isWrong) {
  const run = Object.getPrototypeOf(sandbox).run.bind(sandbox);
  const spy = vi
    .spyOn(sandbox, "run")
    .mockImplementation((script, ...rest) =>
      run(isWrong(script) ? { ...script, shortcut: "return 7;" } : script, ...rest),
    );
  onTestFinished(() => spy.mockRestore());
}

function newStore() {
  const db = openInMemory();
  const warnings = [];
  const context = { db, sandbox, progress() {}, warn: (message) => warnings.push(message) };
  const ratings = () => [...answerColumn(db, loadCatalog(db).metrics.get("R+Rating")).numbers];
  return { context, warnings, ratings };
}

test("a wrong shortcut's results are not stored, and the log says so", async () => {
  const { context, warnings, ratings } = newStore();
  spoil((script) => script.shortcut);
  await importFiles(context, ADMIN, { files, apply: true });
  expect(ratings()).toEqual([3, 5, 9]);
  expect(warnings).toEqual([
    expect.stringMatching(/^R\+Rating: A shortcut gave 7 for Cedar, 2020, and the formula itself 9/),
  ]);
});

test("where one company's result shows it, the others' stored results are put right too", async () => {
  const { context, warnings, ratings } = newStore();
  spoil(() => true);
  await importFiles(context, ADMIN, { files, apply: true });
  expect([ratings(), warnings]).toEqual([[7, 7, 7], []]);
  spoil((script) => script.shortcut);
  await editAnswer(context, "a", "R+a", { company: "Birch", year: 2020, value: 6 });
  expect([ratings(), warnings.length]).toEqual([[3, 6, 9], 1]);
});
