import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { ComboBox, Input, ListBox, ListBoxItem, Popover } from "react-aria-components";
import { useFoundCompanies } from "./use-found-companies";

/** A field that offers the stored companies as it is typed in. It empties once one is chosen. */
export function CompanySearch({ label, onChoose }: { label: string; onChoose: (name: string) => void }): ReactNode {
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
          {({ id }) => <ListBoxItem className="react-aria-MenuItem">{id}</ListBoxItem>}
        </ListBox>
      </Popover>
    </ComboBox>
  );
}
