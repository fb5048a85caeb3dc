// Narrows the companies to those with some answers to a category.
import { type ReactNode, useRef, useState } from "react";
import { type MetricSummary, titleOf } from "../../../answers/metric";
import { isNumeric } from "../../../answers/values";
import { listed, shortenedInside } from "../../../answers/wording";
import { metricApi } from "../../../api/request";
import { MOST_TABLE_METRICS } from "../../../api/table-choices";
import type { CategoryReply } from "../../../api/tables";
import { useGet } from "../../state/queries";
import { Chip } from "../../ui/chip";
import { Sheet } from "../../ui/dialog";
import { Check, Form } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { searchText, setParameters } from "../../ui/use-parameter";
import { StoredPicker } from "../picker/stored-picker";
import { type LeagueView, setLasting } from "./league-view";

type Filter = LeagueView["filter"];

export const isCategory = ({ valueType }: MetricSummary): boolean => !isNumeric(valueType);

const optionsOf = ({ where, is }: Filter, category: string): string[] => is.filter((_, at) => where[at] === category);

function setOptions({ where, is }: Filter, category: string, options: string[]): void {
  setParameters({
    where: [...where.filter((name) => name !== category), ...options.map(() => category)],
    is: [...is.filter((_, at) => where[at] !== category), ...options],
  });
}

export const LASTING_LABEL = "Fill its gaps from other years";

function OptionsDialog({
  category,
  filter,
  onClose,
}: {
  category: string;
  filter: Filter;
  onClose: () => void;
}): ReactNode {
  const [chosen, setChosen] = useState(optionsOf(filter, category));
  const [chosenLasting, setChosenLasting] = useState<boolean>();
  const { anyYear, sameYear } = filter;
  const query = useGet<CategoryReply>(`${metricApi(category)}/options${searchText({ anyYear, sameYear })}`);
  const isTooMany = filter.where.filter((name) => name !== category).length + chosen.length > MOST_TABLE_METRICS;
  const apply = (): void => {
    setOptions(filter, category, chosen);
    if (chosenLasting !== undefined) setLasting(filter, category, chosenLasting);
    onClose();
  };
  return (
    <Sheet title={titleOf(category)} onClose={onClose}>
      <Loaded query={query}>
        {({ options, isLasting }) => (
          <Form
            action="Apply"
            onSubmit={apply}
            beside={
              <Check
                label={LASTING_LABEL}
                checked={chosenLasting ?? isLasting}
                onChange={({ target }) => setChosenLasting(target.checked)}
              />
            }
            isHeld={isTooMany}
            change={{ error: isTooMany ? `Choose at most ${MOST_TABLE_METRICS} answers in all.` : null }}
          >
            <p className="muted">Keep the companies that have any of these answers.</p>
            {[...new Set([...options, ...chosen])].map((option) => (
              <Check
                key={option}
                label={option}
                checked={chosen.includes(option)}
                onChange={({ target }) =>
                  setChosen(target.checked ? [...chosen, option] : chosen.filter((other) => other !== option))
                }
              />
            ))}
          </Form>
        )}
      </Loaded>
    </Sheet>
  );
}

export function CategoryFilters({ filter }: { filter: Filter }): ReactNode {
  /** Empty while the category is being chosen. */
  const [editing, setEditing] = useState<string>();
  const button = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setEditing(undefined);
    // The second dialog was opened from the first, which is gone.
    requestAnimationFrame(() => button.current?.focus());
  };
  return (
    <>
      {[...new Set(filter.where)].map((category) => (
        <Chip
          key={category}
          removal={`Remove the filter by ${titleOf(category)}`}
          onRemove={() => setOptions(filter, category, [])}
          onEdit={() => setEditing(category)}
        >
          {shortenedInside(titleOf(category), 30)}: {listed(optionsOf(filter, category), "or")}
        </Chip>
      ))}
      <button type="button" className="quiet" ref={button} onClick={() => setEditing("")}>
        Filter by an answer
      </button>
      {editing === "" && <StoredPicker accepts={isCategory} onChoose={setEditing} onClose={close} />}
      {editing && <OptionsDialog category={editing} filter={filter} onClose={close} />}
    </>
  );
}
