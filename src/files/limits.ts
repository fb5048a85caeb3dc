const MB = 1024 * 1024;

export const MAX_CSV_BYTES = 2048 * MB;
/** JSON and workbooks are read whole, so their limits are lower. */
export const MAX_JSON_BYTES = 400 * MB;
export const MAX_WORKBOOK_BYTES = 100 * MB;
export const MAX_UNPACKED_WORKBOOK_BYTES = 400 * MB;
export const MAX_ANSWERS = 30_000_000;
export const MAX_ROW_CHARACTERS = 4 * MB;
export const MAX_VALUE_CHARACTERS = 32_767;

export function sizeText(bytes: number): string {
  return bytes >= 1024 * MB ? `${+(bytes / 1024 / MB).toFixed(1)} GB` : `${Math.ceil(bytes / MB)} MB`;
}
