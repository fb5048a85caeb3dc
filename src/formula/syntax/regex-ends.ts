// Where a formula's /regular expression/ would end, for every place at once. Looking ahead from each slash in turn
// would read a line such as `/[/[/[…` once for every slash in it.

/** For each position, the one behind the slash that closes an expression whose body starts there; 0 if none does. */
export function regexEnds(text: string): Int32Array {
  const ends = new Int32Array(text.length + 2);
  /** The same for a position between [ and ], where a slash closes nothing. */
  const endsInClass = new Int32Array(text.length + 2);
  for (let at = text.length - 1; at >= 0; at--) {
    const character = text[at];
    const isEscape = character === "\\";
    const next = isEscape ? at + 2 : at + 1;
    if (character === "\n" || text[next - 1] === "\n") continue;
    if (character === "/") ends[at] = next;
    else ends[at] = character === "[" ? endsInClass[next] : ends[next];
    endsInClass[at] = character === "]" ? ends[next] : endsInClass[next];
  }
  return ends;
}
