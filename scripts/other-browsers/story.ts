// The main story: import, pick, type, preview, save, reload.
import { button, labelled, link, type User } from "./user";

export const ANSWERS = `Metric,Company,Year,Value
Core+Renewable energy,Alder,2020,10
Core+Renewable energy,Alder,2021,30
Core+Renewable energy,Birch,2021,Unknown
Core+Renewable energy,Côte Bleue,2021,7
Core+Renewable energy,Damson,2021,5
Core+Total energy,Alder,2020,40
Core+Total energy,Alder,2021,90
Core+Total energy,Birch,2021,20
Core+Total energy,Côte Bleue,2021,8
`;

const NAME_FIELD = '//input[@id = //label[. = "Metric name"]/@for]';
const EDITOR = '//*[@role="textbox"][@aria-label="Formula"]';
const DIALOG = '//*[@role="dialog"]';
/** Until the others have gone, a match may still move. */
const ONLY_MATCH = `(${DIALOG}//*[@role="option"])[last() = 1]`;
const RESULT_ROWS = `${labelled("Results")}//tbody/tr`;
const MEMORY_WARNING = '//p[contains(., "This browser keeps nothing here")]';

const SAVED_TEXT = "# CoffeeScript\nROUND({{Core+Renewable energy}} / {{Core+Total energy}} * 100, 1)";
// 10 of 40, 30 of 90 and 7 of 8, in percent. Damson has no total, and so no result.
const PREVIEWED_ROWS = [
  "Alder | 2020 | 10 | 40 | 25",
  "Alder | 2021 | 30 | 90 | 33.3",
  "Birch | 2021 | Unknown | 20 | Unknown",
  "Côte Bleue | 2021 | 7 | 8 | 87.5",
];
const SAVED_ROWS = ["Alder | 2020 | 25", "Alder | 2021 | 33.3", "Birch | 2021 | Unknown", "Côte Bleue | 2021 | 87.5"];

async function importAnswers(user: User, file: string): Promise<void> {
  await user.clicks(`//nav${link("Data")}`);
  await user.choosesFile('//label[normalize-space()="Choose files"]/input', file);
  await user.seesText("Ready: 9 new answers");
  await user.clicks(button("Import"));
  await user.clicks(link("See the metrics"));
}

async function pick(user: User, search: string, metric: string): Promise<void> {
  await user.clicks(button("Add metric"));
  await user.types(DIALOG + labelled("Search metrics"), search);
  await user.clicks(`${ONLY_MATCH}[contains(., "${metric}")]`);
  await user.sees(DIALOG, []);
}

async function writeFormula(user: User): Promise<void> {
  await user.clicks(link("New formula"));
  await user.types(NAME_FIELD, "Test+Share");
  await user.clicks(EDITOR);
  await user.types(EDITOR, "ROUND(");
  await pick(user, "renewable", "Renewable energy");
  await user.types(EDITOR, " / ");
  await pick(user, "total", "Total energy");
  await user.types(EDITOR, " * 100, 0");
  await user.sees(`${RESULT_ROWS}/td[last()]`, ["25", "33", "Unknown", "88"]);
  await user.browser.press("Backspace");
  await user.types(EDITOR, "1)");
  await user.sees(RESULT_ROWS, PREVIEWED_ROWS);
  await user.seesText("4 results: 3 known 1 Unknown 0 empty 0 failed", labelled("Counts"));
}

async function seeSavedFormula(user: User): Promise<void> {
  await user.sees(link("Edit"), ["Edit"]);
  await user.sees(labelled("Formula"), [SAVED_TEXT]);
  await user.sees(RESULT_ROWS, SAVED_ROWS);
}

/** From an empty store to the page of the saved formula. */
export async function writeAndSave(user: User, answersFile: string): Promise<void> {
  await importAnswers(user, answersFile);
  await writeFormula(user);
  await user.clicks(button("Save"));
  await user.clicks(DIALOG + button("Confirm"));
  await seeSavedFormula(user);
}

export async function reloadAndFindAgain(user: User): Promise<void> {
  await user.sees(MEMORY_WARNING, []);
  await user.browser.reload();
  await seeSavedFormula(user);
}

export function seeThatNothingIsKept(user: User): Promise<void> {
  return user.seesText("Save your work to a file before you close or reload this tab.", MEMORY_WARNING);
}
