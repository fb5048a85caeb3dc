// Finds regular expressions whose time grows faster than the text, as /\s*;/ does on a long run of spaces.
// scslre does the analysis. It knows runs of one character, and misses a slow repeat of several, such as "abab…".
import { analyse } from "scslre";
import { parseSync, Visitor } from "vite";

/** On the line above an expression, this says why it may stay. */
const MARK = /\/\/ slow-pattern: \S/;

/** The values of a file's top-level constants, as syntax trees. */
function constantsOf(program) {
  const declared = program.body
    .map((statement) => statement.declaration ?? statement)
    .filter(({ kind }) => kind === "const")
    .flatMap(({ declarations }) => declarations);
  return new Map(declared.map(({ id, init }) => [id.name, init]));
}

/** The text that an expression gives. Undefined if that is known only when the program runs. */
function textOf(node, constants) {
  const joined = (parts, separator = "") => (parts.includes(undefined) ? undefined : parts.join(separator));
  const filled = ({ quasis, expressions }, form) =>
    joined(quasis.flatMap(({ value, tail }, at) => [value[form], tail ? "" : textOf(expressions[at], constants)]));
  switch (node?.type) {
    case "Literal":
      return node.regex ? undefined : String(node.value);
    case "Identifier":
      return textOf(constants.get(node.name), constants);
    case "TemplateLiteral":
      return filled(node, "cooked");
    case "TaggedTemplateExpression":
      return node.tag.property?.name === "raw" ? filled(node.quasi, "raw") : undefined;
    case "BinaryExpression":
      return node.operator === "+" ? joined([textOf(node.left, constants), textOf(node.right, constants)]) : undefined;
    case "CallExpression": {
      if (node.callee.property?.name !== "join") return undefined;
      const list = constants.get(node.callee.object.name);
      const items = (list?.expression ?? list)?.elements?.map((item) => textOf(item, constants));
      const separator = textOf(node.arguments[0], constants);
      return items && separator !== undefined ? joined(items, separator) : undefined;
    }
    default:
      return undefined;
  }
}

/** Each literal and each call of `RegExp`, with its position. */
function patternsIn(program) {
  const constants = constantsOf(program);
  const patterns = [];
  const addCall = ({ callee, arguments: [source, flags], start }) => {
    if (callee.name !== "RegExp") return;
    patterns.push({ start, source: textOf(source, constants), flags: flags ? textOf(flags, constants) : "" });
  };
  new Visitor({
    Literal: ({ regex, start }) => regex && patterns.push({ start, source: regex.pattern, flags: regex.flags }),
    NewExpression: addCall,
    CallExpression: addCall,
  }).visit(program);
  return patterns;
}

function faultOf({ source, flags }) {
  if (source === undefined || flags === undefined)
    return "This expression is put together as the program runs, so it can't be checked.";
  const [report] = analyse({ source, flags }, { maxReports: 1 }).reports;
  if (!report) return undefined;
  const repeat = report.quant ?? report.startQuant;
  return `/${source}/${flags} is slow at ${repeat.raw} on a long run of ${JSON.stringify(report.character.pick)}.`;
}

/** Gives one line for each fault in a file. A mark that excuses nothing is a fault too. */
export function slowPatterns(path, text) {
  const lines = text.split("\n");
  const marked = lines.flatMap((line, at) => (MARK.test(line) ? at + 2 : []));
  const found = patternsIn(parseSync(path, text).program)
    .map((pattern) => ({ line: text.slice(0, pattern.start).split("\n").length, fault: faultOf(pattern) }))
    .filter(({ fault }) => fault);
  const unmarked = found.filter(({ line }) => !marked.includes(line));
  const needless = marked.filter((line) => !found.some((one) => one.line === line));
  return [
    ...unmarked.map(({ line, fault }) => `${path}:${line}: ${fault}`),
    ...needless.map((line) => `${path}:${line - 1}: No slow expression starts on the line below this mark.`),
  ];
}
