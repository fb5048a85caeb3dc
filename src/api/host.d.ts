/**
 * Whether this is the app that `formula-lab web` writes, which keeps its data in the browser. The build puts the value
 * in its place, so the server's app has none of the code that depends on it.
 */
declare const IS_STATIC: boolean;
