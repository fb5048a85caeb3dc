export const MAX_TEXT_BYTES = 100 * 1024;
export const MAX_REFERENCES = 200;
