// What every view shows of the browser's storage: whether the work is in a file, and a line when something is amiss.

import { type ReactNode, useEffect } from "react";
import { Link } from "wouter";
import { STORAGE_PATH } from "../../state/paths";
import { useTab } from "../../state/tab";
import { SaveToFile } from "./save-button";
import { askToPersist, useStorage } from "./use-storage";
import { WaitingForWork } from "./waiting";

export function StorageLabel(): ReactNode {
  const { savedAt, isUnsaved } = useStorage().data ?? {};
  if (!isUnsaved && !savedAt) return "Storage";
  let state = "Saved to a file";
  if (isUnsaved) state = savedAt ? "Changed since saved to a file" : "Not saved to a file";
  return (
    <>
      Storage <span className={isUnsaved ? "storage-state badge warned" : "storage-state badge"}>{state}</span>
    </>
  );
}

function useLeavingQuestion(isAsked: boolean): void {
  useEffect(() => {
    if (!isAsked) return;
    const ask = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isAsked]);
}

export function StorageWarnings(): ReactNode {
  const storage = useStorage().data;
  const isOutdated = useTab((state) => state.isOutdated);
  const isInMemory = storage?.isKept === false;
  // Only once there is something to keep, since some browsers put the question to the user.
  const hasData = Boolean(storage?.isKept && storage.contents.metrics);
  useEffect(() => {
    if (hasData) void askToPersist();
  }, [hasData]);
  useLeavingQuestion(Boolean(isInMemory && storage?.isUnsaved));
  return (
    <div role="status" className="storage-warnings">
      {isInMemory && (
        <p className="notice warned line">
          <span className="grow wraps">
            This browser keeps nothing here, as in a private window. Save your work to a file before you close or reload
            this tab. <Link href={STORAGE_PATH}>More</Link>
          </span>
          <SaveToFile className="small" />
        </p>
      )}
      <WaitingForWork />
      {isOutdated && (
        <p className="notice line">
          <span className="grow wraps">
            A new version of Formula Lab is ready. {isInMemory ? "Save first." : "Your data and drafts are kept."}
          </span>
          <button type="button" className="small" onClick={() => location.reload()}>
            Reload
          </button>
        </p>
      )}
    </div>
  );
}
