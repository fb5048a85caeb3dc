// Raised text is a footnote's mark or a part of what is said. Joined plainly, 450 with a raised 1 would be 4501.

export interface Run {
  text: string;
  isRaised: boolean;
}

const ONE_MARK = String.raw`(?:\d{1,3}[a-z]?|[a-z]|[ivx]{2,4}|[*†‡§¶#]+)`;
const FOOTNOTE_MARKS = new RegExp(
  String.raw`^[,([]*(?:(?:foot)?notes? ?)?${ONE_MARK}(?:[\s,;&/()[\]–-]+${ONE_MARK})*[)\].,/]*$`,
  "i",
);
const LONGEST_MARKS = 24;
const EXPONENT = /^[-−–+]?\d+(?:[.,]\d+)?$/;
const ENDS_IN_TEN = /(?:^|[^\d.,])10$/;
/** Units of length (but not the m of $m), R², and CO2 with its 2 raised by mistake. */
const TAKES_POWER = /(?:^|[^\p{L}\p{Sc}])(?:(?:[kKcdhmMnNsSµ]|MM)?[mM]|ft|yd|in|mi|[mM]et(?:er|re)s?|feet|[rR])$|CO$/u;
const NEAR = 12;

/** What stands for a raised text, given the text on its two sides. */
function shown(raised: string, before: string, after: string): string {
  const isNegative = /^[-−–]\d/.test(raised);
  if (/\d$/.test(before)) {
    if (EXPONENT.test(raised) && (isNegative || ENDS_IN_TEN.test(before))) return `^${raised}`;
    // Left out, it would join two numbers.
    if (/^\d/.test(after)) return `^${raised} `;
  }
  if (/^[23]$/.test(raised) && TAKES_POWER.test(before)) return raised;
  const isInWord = /\p{L}$/u.test(before) && /^\p{L}+$/u.test(raised) && /^\p{L}/u.test(after);
  if (!isInWord && raised.length <= LONGEST_MARKS && FOOTNOTE_MARKS.test(raised)) return "";
  return /\d$/.test(before) && /^[\d.,]/.test(raised) ? `^${raised}` : raised;
}

/** Neighbouring runs must differ in `isRaised`. */
export function joinRuns(runs: readonly Run[]): string {
  if (runs.every(({ text, isRaised }) => isRaised || !text.trim())) return runs.map(({ text }) => text).join("");
  const pieces = runs.map(({ text, isRaised }, index) => {
    const raised = text.trim();
    if (!isRaised || !raised) return text;
    const start = text.indexOf(raised);
    const lead = text.slice(0, start);
    const trail = text.slice(start + raised.length);
    const before = (runs[index - 1]?.text ?? "").slice(-NEAR) + lead;
    const kept = shown(raised, before, trail + (runs[index + 1]?.text ?? ""));
    return kept ? lead + kept + trail : trail || lead;
  });
  return pieces.join("").trim();
}
