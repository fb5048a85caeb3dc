// Compares imports with a table of directions. dependency-cruiser would do this, but can't read TSX with TypeScript 7.
import { posix } from "node:path";
import { parseSync, Visitor } from "vite";

const ENDINGS = ["", ".ts", ".tsx", ".d.ts", "/index.ts"];
const isTest = (path) => path.endsWith(".test.ts");

/** Every relative path that a file names: in imports of any kind, and as a worker's address. */
function pathsNamedIn(path, text) {
  if (path.endsWith(".css")) return [];
  const named = [];
  const add = (literal) => {
    if (typeof literal?.value === "string" && literal.value.startsWith("."))
      named.push({ written: literal.value, line: text.slice(0, literal.start).split("\n").length });
  };
  const addSource = ({ source }) => add(source);
  new Visitor({
    ImportDeclaration: addSource,
    ImportExpression: addSource,
    ExportNamedDeclaration: addSource,
    ExportAllDeclaration: addSource,
    TSImportType: addSource,
    NewExpression: (node) => node.callee.name === "URL" && add(node.arguments[0]),
  }).visit(parseSync(path, text).program);
  return named;
}

/** Each folder on the way to a file, with the name that comes next. */
function stepsTo(path) {
  const names = path.split("/");
  return names.slice(1).map((name, at) => ({
    folder: names.slice(0, at + 1).join("/"),
    name,
    isFile: at === names.length - 2,
  }));
}

const layersOf = (row = "*") => row.split("<").map((layer) => layer.trim().split(/\s+/));

/** The part of its folder's row that a step belongs to. The rank is -1 if the row has no place for it. */
function placeOf(order, { folder, name, isFile }) {
  const layers = layersOf(order[folder]);
  const part = isFile && !layers.flat().includes(name) ? "*" : name;
  return { part, rank: layers.findIndex((layer) => layer.includes(part)) };
}

function tableFaults(order, paths) {
  const steps = paths.flatMap(stepsTo);
  const unplaced = steps.filter((step) => placeOf(order, step).rank < 0).map(({ folder, name }) => `${folder}/${name}`);
  const absent = Object.entries(order).flatMap(([folder, row]) =>
    layersOf(row)
      .flat()
      .filter((part) => part !== "*" && !steps.some((step) => step.folder === folder && step.name === part))
      .map((part) => `${folder}/${part}`),
  );
  return [
    ...[...new Set(unplaced)].map((path) => `${path} has no place in the table.`),
    ...absent.map((path) => `${path} is in the table, but does not exist.`),
  ];
}

function directionFault(order, from, to) {
  const own = stepsTo(from);
  const other = stepsTo(to);
  const fork = own.findIndex(({ name }, at) => name !== other[at].name);
  if (fork < 0) return undefined;
  // A test may use what tests share, and is held only to the order between folders.
  if (isTest(from) && (to.startsWith("src/testing/") || own[fork].isFile || other[fork].isFile)) return undefined;
  const importer = placeOf(order, own[fork]);
  const imported = placeOf(order, other[fork]);
  if (importer.rank < 0 || imported.rank < 0) return undefined;
  if (importer.part === imported.part || importer.rank > imported.rank) return undefined;
  return `in ${own[fork].folder}, ${own[fork].name} may not import from ${other[fork].name}`;
}

/** `sources` maps the path of each file under src to its text. Gives one line for each fault. */
export function importFaults(order, sources) {
  const faults = tableFaults(order, [...sources.keys()]);
  for (const [path, text] of sources) {
    for (const { written, line } of pathsNamedIn(path, text)) {
      const stem = posix.join(posix.dirname(path), written.replace(/\?.*/, ""));
      const target = ENDINGS.map((ending) => stem + ending).find((candidate) => sources.has(candidate));
      const fault = target ? directionFault(order, path, target) : "this is no source file in src";
      if (fault) faults.push(`${path}:${line}: "${written}": ${fault}.`);
    }
  }
  return faults;
}
