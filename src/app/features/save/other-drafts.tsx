// The other drafts in the save dialog: what each changes, and whether it is saved with the open one.
import { type ReactNode, useId } from "react";
import { formatNumber, someOf } from "../../../answers/wording";
import type { FormulaContent } from "../../../api/formulas";
import { FirstFew } from "../../ui/first-few";
import { Folded } from "../../ui/folded";
import { Check } from "../../ui/form";
import { ContentDiff } from "../diffs/content-diff";
import type { OfferedDraft } from "./choose-drafts";
import { describeChange } from "./describe-change";
import "./other-drafts.css";

export interface ShownDraft extends OfferedDraft {
  /** The stored formula that it changes. Absent for a new one. */
  before?: FormulaContent;
  after: FormulaContent;
  /** It is in the proposal that is being revised. */
  isProposed: boolean;
}

type OnTick = (paths: string[], isTicked: boolean) => void;

function remarkOn({ isTaken, neededBy, isProposed }: ShownDraft): string {
  if (neededBy.length) {
    const readers = someOf(neededBy.map((name) => name || "this formula"));
    return `It can't be left out: it is not stored yet, and is read by ${readers}.`;
  }
  if (isTaken) return "";
  return isProposed ? "It is taken out of the proposal, and stays a draft." : "It is left out, and stays a draft.";
}

function Row({ shown, onTick }: { shown: ShownDraft; onTick: OnTick }): ReactNode {
  const { draft, before, after, isTaken, neededBy } = shown;
  const id = useId();
  return (
    <fieldset className="offered-draft" aria-label={draft.name}>
      <Check
        label={<b className="breaks">{draft.name}</b>}
        checked={isTaken}
        disabled={neededBy.length > 0}
        aria-describedby={id}
        onChange={({ target }) => onTick([draft.path], target.checked)}
      />
      <div>
        <Folded summary={describeChange(before, after)}>
          <ContentDiff before={before} after={after} />
        </Folded>
        <small id={id} className="breaks">
          {remarkOn(shown)}
        </small>
      </div>
    </fieldset>
  );
}

/** Every draft that changes a stored formula is in view. Only a long list of new ones is cut short. */
function Rows({ drafts, onTick }: { drafts: ShownDraft[]; onTick: OnTick }): ReactNode {
  const row = (shown: ShownDraft): ReactNode => <Row key={shown.draft.path} shown={shown} onTick={onTick} />;
  const free = drafts.filter(({ neededBy }) => !neededBy.length);
  const paths = drafts.map(({ draft }) => draft.path);
  return (
    <>
      {drafts.length > 1 && free.length > 0 && (
        <Check
          label="All of them"
          checked={drafts.every(({ isTaken }) => isTaken)}
          onChange={({ target }) => onTick(paths, target.checked)}
        />
      )}
      {drafts.filter(({ before }) => before).map(row)}
      <FirstFew>{drafts.filter(({ before }) => !before).map(row)}</FirstFew>
    </>
  );
}

function describeTaken(drafts: ShownDraft[]): string {
  const taken = drafts.filter(({ isTaken }) => isTaken).length;
  return `${formatNumber(taken)} of ${formatNumber(drafts.length)} will be saved with it`;
}

export function OtherDrafts({ drafts, onTick }: { drafts: ShownDraft[]; onTick: OnTick }): ReactNode {
  const beneath = drafts.filter(({ isBeneath }) => isBeneath);
  const further = drafts.filter(({ isBeneath }) => !isBeneath);
  return (
    <>
      {beneath.length > 0 && (
        <section className="card stack" aria-label="Drafts that it reads">
          <b>Drafts that it reads: {describeTaken(beneath)}</b>
          <Rows drafts={beneath} onTick={onTick} />
        </section>
      )}
      {further.length > 0 && (
        <Folded
          summary={`Your other drafts: ${describeTaken(further)}`}
          isOpen={further.some(({ isTaken }) => isTaken)}
        >
          <div className="stack padded">
            <Rows drafts={further} onTick={onTick} />
          </div>
        </Folded>
      )}
    </>
  );
}
