// The choices of one import, which start from what is remembered of its tables' headers.
import { useState } from "react";
import type { Choices } from "../../../files/choices";
import type { TablePreview } from "../../../files/table-preview";
import type { Chooser } from "./choosing";
import { forgetChoices, withRemembered } from "./remembered-choices";

interface ImportChoices extends Chooser {
  /** To be told of the tables that a preview shows. */
  meet(tables: TablePreview[]): void;
  /** Present while remembered choices are in use. */
  forget?(): void;
}

export function useChoices(): ImportChoices {
  const [choices, onChoices] = useState<Choices>({});
  const [met, setMet] = useState<ReadonlySet<string>>(new Set());
  const [recalled, setRecalled] = useState<TablePreview[]>([]);
  const meet = (tables: TablePreview[]): void => {
    const fresh = tables.filter(({ name }) => !met.has(name));
    if (!fresh.length) return;
    let next = choices;
    const used = fresh.filter((table) => {
      const remembered = withRemembered(next, table);
      next = remembered ?? next;
      return remembered;
    });
    setMet(new Set([...met, ...fresh.map(({ name }) => name)]));
    setRecalled([...recalled, ...used]);
    onChoices(next);
  };
  const forget = (): void => {
    forgetChoices(recalled);
    setRecalled([]);
    onChoices({});
  };
  return { choices, onChoices, meet, forget: recalled.length ? forget : undefined };
}
