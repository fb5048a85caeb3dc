// "All companies" and "companies in the same Sector", for a list of choices.
import { type ReactNode, useMemo, useState } from "react";
import { titleOf } from "../../../answers/metric";
import { peerMetrics, sameOption } from "../../../formula/assist/peer-choices";
import { writtenOptionName } from "../../../formula/syntax/reference-syntax";
import { useCatalog } from "../../state/workbench/workbench";
import { Picker } from "./picker";

const MOST_LISTED = 8;
const ANOTHER = "\nanother";

export interface PeerChoices {
  /** Each is a company option as it is written, with its words. */
  peers: [value: string, words: string][];
  groups: [value: string, words: string][];
  /** Call it with what was chosen. It passes that on, or first asks for the metric. */
  choose(value: string): void;
  picker: ReactNode;
}

export function usePeerChoices(current: string, onChoose: (value: string) => void): PeerChoices {
  const { metrics, groups } = useCatalog();
  const [isPicking, setPicking] = useState(false);
  const listed = useMemo(() => peerMetrics(metrics).slice(0, MOST_LISTED), [metrics]);
  const chosen = current.startsWith("Same[") ? metrics.filter(({ name }) => sameOption(name) === current) : [];
  const offered = [...new Set([...listed, ...chosen])];
  const title = (name: string): string =>
    offered.filter((metric) => titleOf(metric.name) === titleOf(name)).length > 1 ? name : titleOf(name);
  const pick = (name: string): void => {
    setPicking(false);
    onChoose(sameOption(name));
  };
  return {
    peers: [
      ["all", "all companies"],
      ...offered.map(({ name }): [string, string] => [sameOption(name), `companies in the same ${title(name)}`]),
      [ANOTHER, "companies with the same answer to another metric…"],
    ],
    groups: groups.map(({ name }) => [writtenOptionName(name), `the group ${name}`]),
    choose: (value) => (value === ANOTHER ? setPicking(true) : onChoose(value)),
    picker: isPicking && <Picker onChoose={pick} onClose={() => setPicking(false)} />,
  };
}
