// Imports that only scripts/build-library.mjs provides.

/** Such an entry, with its imports, as the text of a worker. */
declare module "*?worker-script" {
  const source: string;
  export default source;
}

declare module "*?bytes" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
