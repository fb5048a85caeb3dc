// A Vite plug-in. Some of CoffeeScript's own regular expressions take seconds on a long run of white space, because
// they start again from each of its characters. The build puts in ones that find the same, and start only once.

export const QUICKER_PATTERNS = [
  [/\s+$/, /(?<!\s)\s+$/],
  [/\s*\n\s*/g, /(?<!\s)\s*\n\s*/g],
  [/\n+([^\n\S]*)(?=\S)/g, /(?<!\n)\n+([^\n\S]*)(?=\S)/g],
  // The compiler uses only the comment and where it starts.
  [/(\s+)(#(?!{).*)/gm, /(\s)(#(?!{).*)/gm],
];

export function withQuickerPatterns(compiler) {
  let code = compiler;
  for (const [slow, quick] of QUICKER_PATTERNS) {
    if (!code.includes(String(slow))) throw new Error(`CoffeeScript no longer has the expression ${slow}.`);
    code = code.split(String(slow)).join(String(quick));
  }
  return code;
}

export function compilerPatterns() {
  return {
    name: "compiler-patterns",
    enforce: "pre",
    transform: (code, id) =>
      id.endsWith("coffeescript-browser-compiler-modern/coffeescript.js") ? withQuickerPatterns(code) : undefined,
  };
}
