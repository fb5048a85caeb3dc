import { type KeyboardEvent, type ReactNode, useMemo, useState } from "react";
import { Autocomplete, Input, ListBox, ListBoxItem, TextField } from "react-aria-components";
import { designerOf, type MetricSummary, titleOf } from "../../../answers/metric";
import { search } from "../../../answers/search";
import { counted, formatNumber, shortenedInside, someOf } from "../../../answers/wording";
import { MAX_REFERENCES } from "../../../formula/syntax/limits";
import { Sheet } from "../../ui/dialog";
import { Check } from "../../ui/form";
import { FormulaBadge } from "../../ui/values";
import { describeMetric } from "./describe-metric";
import "./picker.css";

const MOST_SHOWN = 30;

export interface PickerProps {
  /** Narrows the metrics on offer. */
  accepts?: (metric: MetricSummary) => boolean;
  /** With both of these, the person says whether it is one or several. */
  onChoose?: (name: string) => void;
  onChooseSeveral?: (names: string[]) => void;
  onClose: () => void;
}

interface Offer {
  metrics: MetricSummary[];
  /** The names of those that are not saved yet. */
  drafts?: { has(name: string): boolean };
}

export function MetricPicker({
  metrics,
  drafts,
  accepts,
  onChoose,
  onChooseSeveral,
  onClose,
}: PickerProps & Offer): ReactNode {
  const [isSeveral, setSeveral] = useState(!onChoose);
  const [chosen, setChosen] = useState<string[]>([]);
  const [query, setQuery] = useState("");
  const found = useMemo(() => search(accepts ? metrics.filter(accepts) : metrics, query), [metrics, accepts, query]);
  const nothing = metrics.length
    ? "No metric matches. Try fewer words."
    : `There are no metrics yet. Import some on the Data page.${drafts ? " Your draft is kept." : ""}`;
  const chooseAll = (): void =>
    setChosen([...new Set([...chosen, ...found.map(({ name }) => name)])].slice(0, MAX_REFERENCES));
  // The list ignores Enter for half a second after a letter, and people are quicker than that.
  const chooseOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    const name = document.querySelector<HTMLElement>(".match[data-focused]")?.dataset.key ?? found[0]?.name;
    if (isSeveral && (event.ctrlKey || event.metaKey)) return void (chosen.length && onChooseSeveral?.(chosen));
    if (name && isSeveral)
      setChosen(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
    else if (name) onChoose?.(name);
  };
  return (
    <Sheet title={isSeveral ? "Choose metrics" : "Choose a metric"} onClose={onClose} wide>
      <Autocomplete inputValue={query} onInputChange={setQuery}>
        <TextField aria-label="Search metrics" autoFocus className="field">
          <Input placeholder="Search by words, in any order" onKeyDownCapture={chooseOnEnter} />
        </TextField>
        <ListBox
          aria-label="Matches"
          className="matches"
          ref={(list) => list?.setAttribute("tabindex", "0")}
          items={found.slice(0, MOST_SHOWN)}
          onAction={isSeveral ? undefined : (name) => onChoose?.(String(name))}
          selectionMode={isSeveral ? "multiple" : "none"}
          escapeKeyBehavior="none"
          selectedKeys={chosen}
          onSelectionChange={(keys) => (keys === "all" ? chooseAll() : setChosen([...keys].map(String)))}
          renderEmptyState={() => <p className="empty">{nothing}</p>}
        >
          {(metric) => (
            <ListBoxItem id={metric.name} textValue={metric.name} className="match">
              <span>
                <span className="designer">{designerOf(metric.name)}+</span>
                <b>{titleOf(metric.name)}</b> <FormulaBadge metric={metric} />{" "}
                {drafts?.has(metric.name) && <span className="badge warned">draft</span>}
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
      <div className="line">
        <small className="grow wraps">
          {found.length > MOST_SHOWN
            ? `The first ${MOST_SHOWN} of ${formatNumber(found.length)}. Type to narrow them down.`
            : "Use the arrow keys and Enter."}
          {isSeveral && " What you have chosen stays while you search for more."}
        </small>
        {onChoose && onChooseSeveral && (
          <Check label="Choose several" checked={isSeveral} onChange={({ target }) => setSeveral(target.checked)} />
        )}
        {isSeveral && (
          <>
            <button type="button" disabled={!found.length || found.length > MAX_REFERENCES} onClick={chooseAll}>
              Choose all {formatNumber(found.length)}
            </button>
            <button
              type="button"
              className="primary"
              title="Ctrl+Enter"
              disabled={!chosen.length}
              onClick={() => onChooseSeveral?.(chosen)}
            >
              Take {counted(chosen.length, "metric")}
            </button>
          </>
        )}
      </div>
      {isSeveral && chosen.length > 0 && (
        <small className="breaks">
          Chosen:{" "}
          {someOf(
            chosen.map((name) => shortenedInside(titleOf(name), 50)),
            8,
          )}
        </small>
      )}
    </Sheet>
  );
}
