// "All companies" and "companies in the same Sector", for a list of choices.
import { type ReactNode, useMemo, useState } from "react";
import { titleOf } from "../../../answers/metric";
import { tidyName } from "../../../answers/names";
import { listed } from "../../../answers/wording";
import { peerMetrics } from "../../../formula/assist/peer-metrics";
import { writtenOptionName } from "../../../formula/syntax/reference-syntax";
import { useCatalog, useDraft, usePlan } from "../../state/workbench/workbench";
import { Picker } from "./picker";

const MOST_LISTED = 8;
const ANOTHER = "\nanother";
const FURTHER = "\nfurther";

const sameOption = (written: string[]): string => `Same[${written.join(" && ")}]`;

export interface PeerChoices {
  /** Each is a company option as it is written, with its words. */
  peers: [value: string, words: string][];
  groups: [value: string, words: string][];
  /** Call it with what was chosen. It passes that on, or first asks for the metric. */
  choose(value: string): void;
  picker: ReactNode;
}

export function usePeerChoices(current: string, onChoose: (value: string) => void): PeerChoices {
  const { groups } = useCatalog();
  const { items: metrics } = usePlan(({ catalog }) => catalog.metrics);
  const shortNames = useDraft((draft) => draft.shortNames);
  /** The metrics that the picked one joins. */
  const [picking, setPicking] = useState<string[]>();
  const usual = useMemo(() => peerMetrics(metrics).slice(0, MOST_LISTED), [metrics]).map(({ name }) => name);
  const chosen =
    /^Same\s*\[(.*)\]$/i
      .exec(current)?.[1]
      .split("&&")
      .map((written) => written.trim()) ?? [];
  const title = (written: string): string => {
    const name = tidyName(shortNames[written] ?? written);
    return usual.some((other) => other !== name && titleOf(other) === titleOf(name)) ? name : titleOf(name);
  };
  const sameIn = (names: string[]): string => `companies in the same ${listed(names.map(title))}`;
  const peers = new Map([
    ["all", "all companies"],
    ...usual.map((name) => [sameOption([writtenOptionName(name)]), sameIn([name])] as const),
  ]);
  if (chosen.length)
    peers.set(current, sameIn(chosen)).set(FURTHER, "of those, the ones that match in a further metric…");
  peers.set(ANOTHER, "companies with the same answer to another metric…");
  const pick = (name: string): void => {
    setPicking(undefined);
    onChoose(sameOption([...(picking ?? []), writtenOptionName(name)]));
  };
  return {
    peers: [...peers],
    groups: groups.map(({ name }) => [writtenOptionName(name), `the group ${name}`]),
    choose: (value) =>
      value === ANOTHER || value === FURTHER ? setPicking(value === FURTHER ? chosen : []) : onChoose(value),
    picker: picking && <Picker onChoose={pick} onClose={() => setPicking(undefined)} />,
  };
}
