// The drafts that the open one does not read. They can be saved with it all the same.
import type { ReactNode } from "react";
import { formatNumber } from "../../../answers/wording";
import type { Draft } from "../../state/drafts/draft";
import { Folded } from "../../ui/folded";
import { Check } from "../../ui/form";

interface Props {
  drafts: Draft[];
  /** By their paths. */
  chosen: ReadonlySet<string>;
  onChoose: (paths: ReadonlySet<string>) => void;
}

export function FurtherDrafts({ drafts, chosen, onChoose }: Props): ReactNode {
  if (!drafts.length) return null;
  const set = (paths: string[], isChosen: boolean): void =>
    onChoose(new Set(isChosen ? [...chosen, ...paths] : [...chosen].filter((path) => !paths.includes(path))));
  const count = drafts.filter(({ path }) => chosen.has(path)).length;
  return (
    <Folded summary={`Your other drafts: ${formatNumber(count)} of ${formatNumber(drafts.length)} are saved with it`}>
      <div className="stack padded">
        {drafts.length > 1 && (
          <Check
            label={<b>All of them</b>}
            checked={count === drafts.length}
            onChange={({ target }) =>
              set(
                drafts.map(({ path }) => path),
                target.checked,
              )
            }
          />
        )}
        {drafts.map(({ path, name }) => (
          <Check
            key={path}
            label={name}
            checked={chosen.has(path)}
            onChange={({ target }) => set([path], target.checked)}
          />
        ))}
      </div>
    </Folded>
  );
}
