// The table of functions, as data. An entry is read when it is first needed, since the sandbox loads this too.
import { OTHER_NAMES, OWN_FUNCTIONS, SPREADSHEET_FUNCTIONS } from "./function-table";
import { kindOfParameter, type ParameterKind, takesNumbers } from "./parameter-kinds";

export interface Parameter {
  name: string;
  kind: ParameterKind;
  optional: boolean;
  repeats: boolean;
}

export interface Signature {
  /** The main one of its names. */
  name: string;
  parameters: Parameter[];
  /** The fewest and the most arguments. */
  least: number;
  most: number;
}

function entriesOf(table: string): [name: string, parameters: string][] {
  return table
    .split(")")
    .slice(0, -1)
    .map((entry) => entry.trim().split("(") as [string, string]);
}

const SPREADSHEET = entriesOf(SPREADSHEET_FUNCTIONS);
const WRITTEN = new Map([...entriesOf(OWN_FUNCTIONS), ...SPREADSHEET]);

/** The main names. */
export const SPREADSHEET_NAMES: readonly string[] = SPREADSHEET.map(([name]) => name);

/** Every name that can be called, with the main name of its function. */
export const MAIN_NAMES: ReadonlyMap<string, string> = new Map(
  [...WRITTEN.keys()].flatMap((main) =>
    [main, ...(OTHER_NAMES[main]?.split(" ") ?? [])].map((name): [string, string] => [name, main]),
  ),
);

const signatures = new Map<string, Signature>();

function read(name: string, written: string): Signature {
  let repeats = false;
  const parameters = (written ? written.split(", ") : []).map((piece): Parameter => {
    const word = piece.replace(/\W/g, "");
    repeats ||= piece.startsWith("{");
    const parameter = { name: word, kind: kindOfParameter(word), optional: piece.startsWith("["), repeats };
    repeats &&= !piece.endsWith("}");
    return parameter;
  });
  return {
    name,
    parameters,
    least: parameters.filter(({ optional }) => !optional).length,
    most: written.includes("{") ? Number.POSITIVE_INFINITY : parameters.length,
  };
}

export function signatureNamed(name: string): Signature | undefined {
  const main = MAIN_NAMES.get(name);
  if (main && !signatures.has(main)) signatures.set(main, read(main, WRITTEN.get(main) ?? ""));
  return main ? signatures.get(main) : undefined;
}

/** The parameter that takes the argument at `index`, in a call with `count` arguments. */
export function parameterAt(
  { parameters }: Signature,
  index: number,
  count = Number.POSITIVE_INFINITY,
): Parameter | undefined {
  const first = parameters.findIndex(({ repeats }) => repeats);
  if (first < 0 || index < first) return parameters[index];
  const group = parameters.filter(({ repeats }) => repeats).length;
  const place = (index - first) % group;
  const isLeftOver = group > 1 && place === 0 && index === count - 1;
  return (isLeftOver && parameters[first + group]) || parameters[first + place];
}

export function fitsCount({ parameters, least, most }: Signature, count: number): boolean {
  const group = parameters.filter(({ repeats }) => repeats).length;
  return count >= least && count <= most && (!group || (count - least) % group <= parameters.length - least);
}

/** As people read them: `["range", "criterion", "…"]`. */
export function shownParameters({ parameters }: Signature): string[] {
  return parameters.flatMap(({ name, optional, repeats }, index) => {
    const shown = optional ? `[${name}]` : name;
    return repeats && !parameters[index + 1]?.repeats ? [shown, "…"] : [shown];
  });
}

/** In a list that many rows read, these find their answer with no walk through it. */
export const LOOKED_UP = /^(?:RANK\.|PERCENTRANK\.|PERCENTILE\.|QUARTILE\.|LARGE$|SMALL$|COUNTIFS?$)/;

export function takesList({ parameters }: Signature): boolean {
  return parameters.some(
    ({ name, kind }) => takesNumbers(kind) || /^(?:cells|table)$/.test(kind) || /^(?:values|array|known.s)$/.test(name),
  );
}
