// Which spellings a person has said to be one name, and which look as if they might be.
import { nameKey } from "../../answers/names";
import { counted, quoted } from "../../answers/wording";
import type { Choices } from "../choices";
import type { Problems } from "../problems";
import type { LookAlike } from "./bundle";
import type { Likeness } from "./look-alikes";

const MOST_WARNINGS = 50;

/** `path` has the names that were followed, by their keys, until it met `name` again. */
function endOfCircle(path: Map<string, string>, name: string): string {
  const keys = [...path.keys()];
  const circle = keys.slice(keys.indexOf(nameKey(name)));
  return circle.length > 1 ? (path.get(circle.sort()[0]) ?? name) : name;
}

/** The choices, for one kind of name. */
export class Sameness {
  private readonly names = new Map<string, { other: string; name: string; written?: string }>();
  /** Where each chain that was followed ends, so that a long one is not followed again from each of its names. */
  private readonly ends = new Map<string, string>();

  constructor(
    private readonly choices: Choices,
    private readonly kind: LookAlike["kind"],
    fullName: (written: string) => string = (written) => written,
  ) {
    for (const [written, name] of Object.entries(choices.same ?? {}))
      this.names.set(nameKey(fullName(written)), { other: fullName(written), name: fullName(name), written });
  }

  /** With each, the key of the choice that it came from. */
  get others(): { other: string; written?: string }[] {
    return [...this.names.values()];
  }

  has(name: string): boolean {
    return this.names.size > 0 && this.names.has(nameKey(name));
  }

  /** Follows a chain of spellings to its end. All the names of a circle end at the same one. */
  nameFor(written: string): string {
    const path = new Map<string, string>();
    let name = written;
    let end: string | undefined;
    while (end === undefined) {
      const key = nameKey(name);
      const next = this.names.get(key);
      if (!next) end = name;
      else if (path.has(key)) end = endOfCircle(path, name);
      else {
        path.set(key, name);
        end = this.ends.get(key);
        name = next.name;
      }
    }
    for (const key of path.keys()) this.ends.set(key, end);
    return end;
  }

  /** Takes in those that are accepted all at once, and says of each whether it is accepted. */
  weigh(found: Likeness[]): LookAlike[] {
    for (const { name, like, isClear } of this.choices.sameAll ? found : [])
      if (isClear && !this.has(name)) this.names.set(nameKey(name), { other: name, name: like });
    this.ends.clear();
    return found.map(({ name, like, file, shared, isClear }) => ({
      kind: this.kind,
      name,
      like,
      file,
      shared: shared && `${shared.scheme} ${shared.value}`,
      isClear,
      state: nameKey(this.nameFor(name)) === nameKey(this.nameFor(like)) ? "same" : this.has(name) ? "apart" : "open",
    }));
  }
}

export function warnOfLookAlikes(problems: Problems, lookAlikes: LookAlike[]): void {
  const open = lookAlikes.filter(({ state }) => state === "open");
  for (const { kind, name, like, file, shared } of open.slice(0, MOST_WARNINGS)) {
    const likeness = shared ? `has the same ${shared} as` : "looks like";
    const message = `The ${kind} ${quoted(name)} ${likeness} ${quoted(like)}. They stay apart unless you say that they are one.`;
    problems.warn(file, undefined, message, { kind: "same", key: name, value: like });
  }
  if (open.length > MOST_WARNINGS)
    problems.warn(
      open[MOST_WARNINGS].file,
      undefined,
      `${counted(open.length - MOST_WARNINGS, "more pair")} of names look alike.`,
      {
        kind: "same",
        key: "*",
      },
    );
}
