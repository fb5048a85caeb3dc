const MB = 1024 * 1024;

export const MAX_CSV_BYTES = 2048 * MB;
/** JSON and a workbook's packed bytes are held whole, so their limits are lower. */
export const MAX_JSON_BYTES = 400 * MB;
export const MAX_WORKBOOK_BYTES = 100 * MB;
export const MAX_UNPACKED_WORKBOOK_BYTES = MAX_CSV_BYTES;
/** A sheet's cells stream, but these are kept: shared strings, lists such as the styles, and merged ranges. */
export const MAX_SHARED_STRINGS_BYTES = 512 * MB;
export const MAX_WORKBOOK_LIST_BYTES = 64 * MB;
export const MAX_MERGED_RANGES = 2_000_000;
export const MAX_ANSWERS = 30_000_000;
export const MAX_ROW_CHARACTERS = 4 * MB;
export const MAX_VALUE_CHARACTERS = 32_767;

export function sizeText(bytes: number): string {
  return bytes >= 1024 * MB ? `${+(bytes / 1024 / MB).toFixed(1)} GB` : `${Math.ceil(bytes / MB)} MB`;
}
