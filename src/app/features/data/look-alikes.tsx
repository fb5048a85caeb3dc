// New names that look like others. Nothing is merged until it is ticked.
import { type ReactNode, useState } from "react";
import { counted } from "../../../answers/wording";
import type { ImportReport } from "../../../api/data";
import { Check } from "../../ui/form";
import { SmallTable } from "../../ui/small-table";
import { type Chooser, withChoice } from "./choosing";

const FIRST_SHOWN = 200;

type LookAlike = ImportReport["lookAlikes"][number];

function evidenceOf({ kind, shared, isClear }: LookAlike): string {
  if (shared) return `Both have the ${shared}`;
  if (isClear) return kind === "metric" ? "A metric's name, spelt alike" : "Spelt alike";
  return kind === "metric" ? "Several metrics fit" : "Another legal form, or several fit";
}

export function LookAlikes({
  report: { lookAlikes, moreLookAlikes },
  choices,
  onChoices,
}: Chooser & { report: ImportReport }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (!lookAlikes.length) return null;
  const { same = {}, sameAll = false } = choices;
  const shown = showsAll ? lookAlikes : lookAlikes.slice(0, FIRST_SHOWN);
  const rows = shown.map((one) => {
    const { name, like, isClear } = one;
    return [
      <Check
        key="same"
        label={name}
        aria-label={`Read ${name} as ${like}`}
        checked={Object.hasOwn(same, name) ? same[name] === like : sameAll && isClear}
        onChange={({ target }) =>
          onChoices(withChoice(choices, "same", name, target.checked ? like : sameAll ? name : undefined))
        }
      />,
      like,
      <small key="why">{evidenceOf(one)}</small>,
    ];
  });
  const total = lookAlikes.length + moreLookAlikes;
  return (
    <div className="stack">
      <div className="line">
        <h3>{counted(total, "new name looks", "new names look")} like another</h3>
        <span className="muted grow wraps">Tick those that are the same. The spelling is then remembered.</span>
        <button
          type="button"
          className="small"
          onClick={() => onChoices({ ...choices, sameAll: !sameAll, ...(sameAll && { same: undefined }) })}
        >
          {sameAll
            ? "Accept none"
            : lookAlikes.every(({ isClear }) => isClear)
              ? "Accept all"
              : "Accept all clear ones"}
        </button>
      </div>
      <SmallTable
        label="Names that look alike"
        columns={[
          { label: "In the files", className: "breaks" },
          { label: "Read as", className: "breaks" },
          { label: "Why" },
        ]}
        rows={rows}
      />
      {total > shown.length && (
        <p className="line">
          <small>And {counted(total - shown.length, "more pair")}, which accepting all includes.</small>
          {!showsAll && (
            <button type="button" className="small" onClick={() => setShowsAll(true)}>
              Show more
            </button>
          )}
        </p>
      )}
    </div>
  );
}
