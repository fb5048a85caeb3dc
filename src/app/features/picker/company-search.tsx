import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { ComboBox, Input, ListBox, ListBoxItem, Popover } from "react-aria-components";
import { MatchReason } from "./match-reason";
import { useFoundCompanies } from "./use-found-companies";

interface Props {
  label: string;
  autoFocus?: boolean;
  onChoose: (name: string) => void;
}

/** A field that offers the stored companies as it is typed in. It empties once one is chosen. */
export function CompanySearch({ label, autoFocus, onChoose }: Props): ReactNode {
  const [search, setSearch] = useState("");
  const { data, isFetching } = useFoundCompanies(search, 12);
  const choose = (name?: string | number | null): void => {
    if (typeof name !== "string") return;
    setSearch("");
    onChoose(name);
  };
  // Enter takes the first match, and may come before the matches do.
  const [wantsFirst, setWantsFirst] = useState(false);
  const takeFirst = useEffectEvent((): void => {
    setWantsFirst(false);
    choose(data?.items[0]);
  });
  useEffect(() => void (wantsFirst && !isFetching && takeFirst()), [wantsFirst, isFetching]);
  return (
    <ComboBox
      aria-label={label}
      items={(search && data ? data.items : []).map((id) => ({ id }))}
      inputValue={search}
      onInputChange={setSearch}
      value={null}
      onChange={choose}
      allowsCustomValue
      allowsEmptyCollection={search !== ""}
    >
      <Input
        placeholder={label}
        autoFocus={autoFocus}
        maxLength={500}
        onKeyDownCapture={({ key, currentTarget }) =>
          setWantsFirst(key === "Enter" && search !== "" && !currentTarget.getAttribute("aria-activedescendant"))
        }
      />
      <Popover className="popover">
        <ListBox<{ id: string }>
          className="react-aria-Menu"
          renderEmptyState={() => <p className="padded muted">{isFetching ? "Searching…" : "No company matches."}</p>}
        >
          {({ id }) => (
            <ListBoxItem className="react-aria-MenuItem" textValue={id}>
              {id}
              <MatchReason name={id} found={data} />
            </ListBoxItem>
          )}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
