import type { ReactNode } from "react";
import { formatNumber } from "../../../answers/wording";
import { totalChanges } from "../../../calculate/differences";
import { useBench, usePreview } from "../../state/workbench/workbench";
import { Grid, useWindow } from "../../ui/grid";
import { DIFFERENCE_COLUMNS, describeChanges, differenceCells } from "../changes/impact";

export function Changes(): ReactNode {
  const { engine } = useBench();
  const changes = usePreview((state) => state.changes);
  const sample = usePreview((state) => state.sample);
  const largest = changes?.largest ?? [];
  const { end: _end, ...window } = useWindow(largest, differenceCells);
  if (!changes)
    return <p className="empty">Once the formula gives results, they are compared here with the stored answers.</p>;
  return (
    <>
      <p className="tab-note">
        Against the stored answers: <b>{describeChanges(changes)}</b>.{" "}
        {totalChanges(changes) > largest.length
          ? `The largest ${formatNumber(largest.length)} are shown.`
          : largest.length > 1 && "The largest come first."}
      </p>
      <Grid
        label="Changes"
        columns={DIFFERENCE_COLUMNS}
        {...window}
        selected={largest.findIndex(({ company, year }) => company === sample?.company && year === sample.year)}
        onSelect={(position) => engine.preview.choose({ whatIf: {}, place: largest[position] })}
        empty="The draft gives exactly the stored answers."
      />
    </>
  );
}
