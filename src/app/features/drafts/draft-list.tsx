import { type ReactNode, useEffect, useState } from "react";
import { Link } from "wouter";
import { listDrafts, removeDraft } from "../../state/drafts/draft";
import { useDraftOwner } from "../../state/drafts/draft-owner";
import { Time } from "../../ui/values";

export function DraftList(): ReactNode {
  const owner = useDraftOwner();
  const [drafts, setDrafts] = useState(() => listDrafts(owner));
  useEffect(() => {
    const onStorage = (): void => setDrafts(listDrafts(owner));
    addEventListener("storage", onStorage);
    return () => removeEventListener("storage", onStorage);
  }, [owner]);
  if (!drafts.length) return null;
  const discard = (path: string, name: string): void => {
    if (confirm(`Discard the draft of ${name}? This can't be undone.`)) removeDraft(owner, path);
    setDrafts(listDrafts(owner));
  };
  return (
    <section className="card stack" aria-label="Your drafts">
      <h2>Your drafts</h2>
      {drafts.map(({ path, name, at }) => (
        <div key={path} className="line">
          <Link href={path}>{name || "Untitled"}</Link>
          <Time at={at} />
          <span className="grow" />
          <button
            type="button"
            className="small"
            aria-label={`Discard ${name || "Untitled"}`}
            onClick={() => discard(path, name || "Untitled")}
          >
            Discard
          </button>
        </div>
      ))}
    </section>
  );
}
