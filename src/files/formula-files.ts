// A formula in a folder: `Designer+Title.coffee`, with its tests in `Designer+Title.tests.json`.
export const FORMULA_ENDING = /\.coffee$/i;
export const TESTS_ENDING = /\.tests\.json$/i;
/** Beside the formulas of an export: where each applies, its unit, and so on. */
export const PROPERTIES_FILE = "formula-properties.json";

/** Names equal their HTML entities, so those stand in for what a file name can't hold. */
export function fileNameFor(metric: string): string {
  return metric.replace(/[/\\:*?"<>|\p{Cc}]|^\./gu, (character) => `&#${character.charCodeAt(0)};`);
}

export function metricOfFile(path: string): string {
  return (path.split(/[/\\]/).at(-1) ?? "").replace(FORMULA_ENDING.test(path) ? FORMULA_ENDING : TESTS_ENDING, "");
}

export function isFormulaFile(path: string): boolean {
  return FORMULA_ENDING.test(path) || TESTS_ENDING.test(path);
}
