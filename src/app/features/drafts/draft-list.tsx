import { type ReactNode, useEffect, useState } from "react";
import { Link } from "wouter";
import { titleOf } from "../../../answers/metric";
import { counted, shortened, someOf } from "../../../answers/wording";
import { splitReference } from "../../../formula/syntax/reference-syntax";
import { type Token, tokenize } from "../../../formula/syntax/tokens";
import { type Draft, listDrafts, removeDraft } from "../../state/drafts/draft";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { watchDrafts } from "../../state/drafts/watch-drafts";
import { FirstFew } from "../../ui/first-few";
import { Time } from "../../ui/values";
import { discardQuestion } from "./discard-question";

/** Its question, or else its last line and the metrics that the lines above it read. */
function gistOf({ text, question, shortNames }: Draft): string {
  const tokens = tokenize(text).filter(({ kind }) => kind !== "comment");
  const end = tokens.findLastIndex(({ kind }) => kind !== "newline") + 1;
  const start = tokens.findLastIndex(({ kind }, at) => kind === "newline" && at < end) + 1;
  const titleIn = (token: Token): string => {
    const name = splitReference(token).name.text;
    return titleOf(shortNames[name.toUpperCase()] ?? name) || name;
  };
  const isReference = ({ kind }: Token): boolean => kind === "reference";
  const last = tokens
    .slice(start, end)
    .map((token) => (token.spaced ? " " : "") + (isReference(token) ? titleIn(token) : token.text));
  const above = [...new Set(tokens.slice(0, start).filter(isReference).map(titleIn))].map((title) =>
    shortened(title, 40),
  );
  return (
    shortened(question.trim(), 120) ||
    shortened(last.join("").trim(), 80) + (above.length ? ` (${someOf(above, 3)})` : "")
  );
}

export function DraftRows({ drafts, onDiscard }: { drafts: Draft[]; onDiscard: (paths: string[]) => void }): ReactNode {
  const owner = useDraftOwner();
  const discard = (chosen: Draft[], what: string): void => {
    if (confirm(discardQuestion(what, chosen, listDrafts(owner)))) onDiscard(chosen.map(({ path }) => path));
  };
  return (
    <>
      <FirstFew>
        {drafts.map((draft) => {
          const name = draft.name.trim() || ["Untitled", gistOf(draft)].filter(Boolean).join(": ");
          return (
            <div key={draft.path} className="line">
              <Link href={draft.path} className="breaks">
                {name}
              </Link>
              {draft.at && <Time at={draft.at} />}
              <span className="grow" />
              <button
                type="button"
                className="small"
                aria-label={`Discard ${name}`}
                onClick={() => discard([draft], `the draft of ${name}`)}
              >
                Discard
              </button>
            </div>
          );
        })}
      </FirstFew>
      {drafts.length > 2 && (
        <div className="line">
          <span className="grow" />
          <button
            type="button"
            className="small"
            onClick={() => discard(drafts, `all ${counted(drafts.length, "draft")}`)}
          >
            Discard all
          </button>
        </div>
      )}
    </>
  );
}

export function DraftList(): ReactNode {
  const owner = useDraftOwner();
  const [drafts, setDrafts] = useState(() => listDrafts(owner));
  useEffect(() => watchDrafts(owner, setDrafts), [owner]);
  if (!drafts.length) return null;
  const discard = (paths: string[]): void => {
    for (const path of paths) removeDraft(owner, path);
    setDrafts(listDrafts(owner));
  };
  return (
    <section className="card stack" aria-label="Your drafts">
      <h2>Your drafts</h2>
      <DraftRows drafts={drafts} onDiscard={discard} />
    </section>
  );
}
