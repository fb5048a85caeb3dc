import { type KeyboardEvent, type ReactNode, useMemo, useState } from "react";
import { Autocomplete, Input, ListBox, ListBoxItem, TextField } from "react-aria-components";
import { designerOf, type MetricSummary, titleOf } from "../../../answers/metric";
import { search } from "../../../answers/search";
import { formatNumber } from "../../../answers/wording";
import { useCatalog } from "../../state/workbench/workbench";
import { Sheet } from "../../ui/dialog";
import { describeMetric } from "./describe-metric";
import "./picker.css";

const MOST_SHOWN = 30;

interface Props {
  /** Narrows the metrics on offer. */
  accepts?: (metric: MetricSummary) => boolean;
  onChoose: (name: string) => void;
  onClose: () => void;
}

export function Picker({ accepts, onChoose, onClose }: Props): ReactNode {
  const { metrics } = useCatalog();
  const [query, setQuery] = useState("");
  const found = useMemo(() => search(accepts ? metrics.filter(accepts) : metrics, query), [metrics, accepts, query]);
  const nothing = metrics.length
    ? "No metric matches. Try fewer words."
    : "There are no metrics yet. Import some on the Data page; your draft is kept.";
  // The list ignores Enter for half a second after a letter, and people are quicker than that.
  const chooseOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    const name = document.querySelector<HTMLElement>(".match[data-focused]")?.dataset.key ?? found[0]?.name;
    if (name) onChoose(name);
  };
  return (
    <Sheet title="Choose a metric" onClose={onClose} wide>
      <Autocomplete inputValue={query} onInputChange={setQuery}>
        <TextField aria-label="Search metrics" autoFocus className="field">
          <Input placeholder="Search by words, in any order" onKeyDownCapture={chooseOnEnter} />
        </TextField>
        <ListBox
          aria-label="Matches"
          className="matches"
          ref={(list) => list?.setAttribute("tabindex", "0")}
          items={found.slice(0, MOST_SHOWN)}
          onAction={(name) => onChoose(String(name))}
          renderEmptyState={() => <p className="empty">{nothing}</p>}
        >
          {(metric) => (
            <ListBoxItem id={metric.name} textValue={metric.name} className="match">
              <span>
                <span className="designer">{designerOf(metric.name)}+</span>
                <b>{titleOf(metric.name)}</b> {metric.isFormula && <span className="badge formula">Formula</span>}
              </span>
              <small className="number">{describeMetric(metric)}</small>
              <small className="one-line">
                {[metric.question, metric.options?.length && `Options: ${metric.options.slice(0, 12).join(" · ")}`]
                  .filter(Boolean)
                  .join(" ")}
              </small>
            </ListBoxItem>
          )}
        </ListBox>
      </Autocomplete>
      <small>
        {found.length > MOST_SHOWN
          ? `The first ${MOST_SHOWN} of ${formatNumber(found.length)}. Type to narrow them down.`
          : "Use the arrow keys and Enter."}
      </small>
    </Sheet>
  );
}
