// What each reference and short name stands for. Choosing a reference opens its options.
import { type ReactNode, useState } from "react";
import { designerOf, titleOf } from "../../../answers/metric";
import { shortenedInside } from "../../../answers/wording";
import type { ReferenceView } from "../../../preview/messages";
import { insertAtCursor } from "../../state/workbench/edits";
import { shortNameOf } from "../../state/workbench/short-names";
import { useBench, useDraft, usePreview } from "../../state/workbench/workbench";
import { OptionsDialog } from "./options-dialog";

/** They tell two references to one metric apart, so a long title must not push them out. */
function OptionWords({ reference: { label, metric } }: { reference: ReferenceView }): ReactNode {
  const words = label.slice(titleOf(metric.name).length);
  return (
    words && (
      <span className="chip-options" title={words.slice(2)}>
        {words}
      </span>
    )
  );
}

export function Legend(): ReactNode {
  const bench = useBench();
  const reading = usePreview((state) => state.reading);
  const shortNames = useDraft((draft) => draft.shortNames);
  const [open, setOpen] = useState<{ reference: ReferenceView; text: string }>();
  const { references = [], text = "" } = reading ?? {};
  const unused = Object.entries(shortNames).filter(
    ([short]) => !references.some((reference) => shortNameOf(reference) === short),
  );
  if (bench.readOnly || (!references.length && !unused.length)) return null;
  return (
    <>
      <ul className="plain legend" aria-label="Legend">
        {references.map((reference, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: positions move with every keystroke, and the order does not
          <li key={index}>
            <button
              type="button"
              className="small"
              title={`Options for ${reference.metric.name}`}
              onClick={() => setOpen({ reference, text })}
            >
              {shortNameOf(reference) && <code>{shortNameOf(reference)} </code>}
              <span className="chip-text">
                {shortNameOf(reference) && <span className="designer">{designerOf(reference.metric.name)}+</span>}
                {shortenedInside(titleOf(reference.metric.name), shortNameOf(reference) ? 60 : 48)}
              </span>
              <OptionWords reference={reference} />
              <span className="chip-action"> options</span>
            </button>
          </li>
        ))}
        {unused.map(([short, name]) => (
          <li key={short}>
            <button type="button" className="small" title={name} onClick={() => insertAtCursor(bench, `{{${short}}}`)}>
              <code>{short} </code>
              <span className="chip-text muted">{titleOf(name)}</span>
              <span className="chip-action"> insert</span>
            </button>
          </li>
        ))}
      </ul>
      {open && <OptionsDialog {...open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
