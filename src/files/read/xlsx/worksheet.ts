// One sheet of cells. Nothing of it is unpacked until it is asked for.
import type { MergedRange, Sheet } from "../sheet";
import type { SourceFile } from "../source-file";
import type { CellContext } from "./cell-value";
import { damaged } from "./damage";
import { findMergedRanges, repeatingMerged } from "./merged-ranges";
import { SheetRows } from "./sheet-rows";
import { readXml, type ShareListener } from "./xml";

/** About how much of the time has passed when the shared strings are read, and when the merged ranges are. */
const AFTER_STRINGS = 0.05;
const AFTER_RANGES = 0.25;

export function worksheet(
  { name, state }: Pick<Sheet, "name" | "state">,
  part: SourceFile | undefined,
  loadContext: (onShare: ShareListener) => Promise<CellContext>,
): Sheet {
  const cellsPart = (): SourceFile => {
    if (!part) throw damaged(`the cells of the sheet "${name}" are missing`);
    return part;
  };
  // The result is kept, not its promise, so that a cancelled reading does not fail the next.
  let ranges: MergedRange[] | undefined;
  const loadRanges = async (onShare?: ShareListener): Promise<MergedRange[]> => {
    ranges ??= await findMergedRanges(cellsPart(), onShare);
    return ranges;
  };
  return {
    name,
    state,
    mergedRanges: async () => [...(await loadRanges())],
    async read(onRow, onShare) {
      const between =
        (from: number, to: number): ShareListener =>
        (share) =>
          onShare?.(from + share * (to - from));
      const context = await loadContext(between(0, AFTER_STRINGS));
      const merged = await loadRanges(between(AFTER_STRINGS, AFTER_RANGES));
      await readXml(cellsPart(), new SheetRows(context, repeatingMerged(merged, onRow)), between(AFTER_RANGES, 1));
    },
  };
}
