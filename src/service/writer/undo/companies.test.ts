// A change such as an import, which calls the store itself, is recorded and undone with no work of its own.
import { expect, test } from "vitest";
import { openInMemory } from "../../../testing/database";
import { sandbox } from "../../../testing/engine";
import { describeParts } from "../../history/describe-parts";
import { dataSetHead } from "../../reports/export";
import { ensureCompanies } from "../../store/companies";
import { addAliases, addIdentifiers } from "../../store/company-details";
import { partsOf } from "../../store/outline";
import { edit } from "../edit";
import { mergeCompanyIn } from "../merge-company";
import { undo } from "./undo";

test("companies, aliases, identifiers and a merge in one change are described, undone and redone", async () => {
  const db = openInMemory();
  const context = { db, sandbox, progress() {} };
  const options = { actor: "a", what: "Imported", undoRole: "reviewer" } as const;
  const undone = async (id: number) => (await undo(context, { name: "a", role: "admin" }, id, {})).activity;
  await edit(context, options, () => addAliases(db, ensureCompanies(db, ["Alder"])[0], ["Erle"]));
  const before = dataSetHead(db);

  const { activity } = await edit(context, options, (change) => {
    const ids = ensureCompanies(db, ["Birch", "Cedar", "Elm", "Fir", "Oak", "Yew"]);
    for (const id of [...ids, ...ids]) addIdentifiers(db, id, [{ scheme: "LEI", value: `L${id}` }]);
    addAliases(db, ids[0], ["Erle", "Birke", "birke", "Alder"]);
    mergeCompanyIn(change, ids[5], ids[4]);
  });
  const after = dataSetHead(db);
  expect(describeParts(db, partsOf(db, activity))).toEqual([
    "Added 5 companies: Birch, Cedar, Elm, Fir and Oak",
    'Added 2 aliases: "Birke" for Birch and "Yew" for Oak',
    'Moved 1 alias: "Erle" to Birch',
    "Added 6 identifiers",
  ]);

  const undoing = await undone(activity);
  expect(dataSetHead(db)).toEqual(before);
  await undone(undoing);
  expect(dataSetHead(db)).toEqual(after);
});
