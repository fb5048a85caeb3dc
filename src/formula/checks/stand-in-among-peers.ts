import { argumentsNamed, builtInCalls } from "../compile/calls";
import { onlySource } from "../compile/shape";
import { shapeOf } from "../compile/shapes";
import { isSharedList } from "../syntax/company-option";
import { warning } from "../syntax/diagnostic";
import type { Reference } from "../syntax/references";
import { setOptionsAlike } from "../syntax/rewrite";
import { yearOptionText } from "../syntax/year-option";
import type { TreeCheck } from "./context";

/** These take the company to be one of the list: a rank, or a place between the lowest and the highest. */
const PLACING = /^(?:RANK\.|PERCENTRANK\.|MIN$)/;

/** `own` reads one answer of the result's company, and `peers` the same answer of others. */
function isOwnAnswerAmong(own: Reference, peers: Reference): boolean {
  const isSameYear = own.year.kind === "one" && yearOptionText(own.year) === yearOptionText(peers.year);
  return own.company.kind === "own" && own.metric === peers.metric && isSameYear;
}

/** `RANK({{X | unknown: 0}}, {{X | company: all; only: known}})` */
export const standInAmongPeers: TreeCheck = (parsed) => {
  const placedIn = builtInCalls(parsed)
    .flatMap((call) => (PLACING.test(call.signature.name) ? argumentsNamed(call, "list", "numbers") : []))
    .flatMap((list) => onlySource(shapeOf(list, parsed)) ?? []);
  return parsed.references.flatMap((own) => {
    const peers = placedIn.find((list) => isSharedList(list.company) && isOwnAnswerAmong(own, list));
    const [forUnknown, forGap] = [own.unknown, own.notResearched].map((policy) =>
      policy.kind === "value" && typeof policy.value === "number" ? policy.value : undefined,
    );
    const isUnknownLeftOut = forUnknown !== undefined && peers?.only;
    if (!peers || !(isUnknownLeftOut || forGap !== undefined)) return [];
    const message = `A company whose answer is ${isUnknownLeftOut ? "Unknown" : "not researched"} counts as ${isUnknownLeftOut ? forUnknown : forGap} here, but is left out of the list of its peers. So it has no rank there, and can lie below the lowest.`;
    const fix = isUnknownLeftOut &&
      peers.only === "known" && {
        label: `Use ${forUnknown} among the peers too`,
        isGuess: true,
        patches: setOptionsAlike(parsed.references, [peers], { unknown: String(forUnknown) }),
      };
    return warning(own, message, fix);
  });
};
