/** The build bundles such an entry, with its imports, into the text of one script. */
declare module "*?script" {
  const source: string;
  export default source;
}
