// The sample's answers, with what the person has changed. A company's changed answer changes among its peers too.
import type { Input } from "../calculate/inputs";
import { readInput, type Selection } from "../calculate/selection";
import type { Reference } from "../formula/syntax/references";
import { isYearList, yearOptionText } from "../formula/syntax/year-option";
import type { Run } from "./run";

export interface SupposedInput {
  value: Input;
  /** In a list of peers, the company's own answer. */
  own?: Input;
}

/** Where a company's answer stands in a list of peers, or would stand. */
interface Seat {
  company: number;
  index: number;
  isTaken: boolean;
}

/** Finding it means going through the list, and the same one is asked for at every keystroke. */
const seats = new WeakMap<Input[], Seat>();

function seatIn(list: Input[], selection: Selection, ranks: Int32Array, company: number, year: number): Seat {
  let seat = seats.get(list);
  if (seat?.company !== company) {
    const found = { company, index: 0, isTaken: false };
    readInput(selection, company, year, (row) => {
      const other = selection.column.companies[row];
      if (ranks[other] < ranks[company]) found.index++;
      found.isTaken ||= other === company;
    });
    seat = found;
    seats.set(list, seat);
  }
  return seat;
}

function isOwnAnswerAmong(own: Reference, peers: Reference): boolean {
  const isSameYear = own.year.kind === "one" && yearOptionText(own.year) === yearOptionText(peers.year);
  return own.company.kind === "own" && own.metric === peers.metric && isSameYear;
}

/** One for each reference. `whatIf` is by the references' keys. */
export function supposedInputs(
  run: Run,
  company: number,
  year: number,
  whatIf: Record<string, Input>,
): SupposedInput[] {
  const { gathered, program, references, catalog } = run;
  return program.references.map((reference, index): SupposedInput => {
    const { key } = references[index];
    if (key in whatIf) return { value: whatIf[key] };
    const selection = gathered.selections[index];
    const value = readInput(selection, company, year);
    if (!selection.shared || !Array.isArray(value) || isYearList(reference.year)) return { value };

    const seat = seatIn(value, selection, catalog.companies.ranks, company, year);
    const changed = references.find(
      (other, at) => other.key in whatIf && isOwnAnswerAmong(program.references[at], reference),
    );
    const { company: option, only } = reference;
    // A paired list takes no newcomer, for whom the other lists would have no item.
    const mayJoin = only !== "paired" && (option.kind !== "group" || option.group.members.includes(company));
    if (!changed || !(seat.isTaken || mayJoin)) return { value, own: seat.isTaken ? value[seat.index] : undefined };
    const own = whatIf[changed.key];
    // Among pairs a gap keeps its place, so that the others lose theirs too.
    const items = own === null && only !== "paired" ? [] : [own];
    const list = value.toSpliced(seat.index, Number(seat.isTaken), ...items);
    return { value: list.length ? list : null, own };
  });
}
