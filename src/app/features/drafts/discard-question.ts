import { nameKey } from "../../../answers/names";
import { someOf } from "../../../answers/wording";
import { splitReference } from "../../../formula/syntax/reference-syntax";
import { tokenize } from "../../../formula/syntax/tokens";
import type { Draft } from "../../state/drafts/draft";

/** Names the remaining drafts that would lose an input. */
export function discardQuestion(what: string, going: Draft[], all: Draft[]): string {
  const lost = new Set(going.flatMap(({ name, baseVersion }) => (baseVersion ? [] : nameKey(name))));
  const reads = ({ text, shortNames }: Draft): boolean =>
    tokenize(text).some((token) => {
      const name = token.kind === "reference" ? splitReference(token).name.text : undefined;
      return name && lost.has(nameKey(shortNames[name.toUpperCase()] ?? name));
    });
  const readers = all
    .filter((draft) => !going.some(({ path }) => path === draft.path) && reads(draft))
    .map(({ name }) => name || "an untitled draft");
  return `Discard ${what}? ${readers.length ? `That takes an input from ${someOf(readers)}. ` : ""}This can't be undone.`;
}
