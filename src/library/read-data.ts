import { checkedFiles, checkedOptions, wrongArgument } from "./arguments";
import { HeldData } from "./held-data";
import { choicesFrom } from "./options-to-choices";
import { ProblemList } from "./problem-list";
import type * as Public from "./public";
import { readContents } from "./workspace";

/** A caller holds only the key, and so can neither change the data nor come to rely on its form. */
const held = new WeakMap<Public.DataSet, HeldData>();

export const readData: typeof Public.readData = async (files, options) => {
  const choices = choicesFrom(checkedOptions(options));
  const sources = await checkedFiles(files);
  const problems = new ProblemList();
  const contents = await readContents(sources, choices, problems);
  const warnings: readonly Public.DataProblem[] = problems.list;
  const data = Object.freeze({ warnings }) as Public.DataSet;
  held.set(data, new HeldData(sources, choices, contents));
  return data;
};

export function heldDataOf(data: Public.DataSet): HeldData {
  const found = held.get(data);
  if (!found) throw wrongArgument("data", "the very object that readData gave", data);
  return found;
}
