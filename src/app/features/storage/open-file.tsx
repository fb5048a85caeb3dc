// Opening a database file: choose it, see what it holds and what it replaces, and only then agree.

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useRef } from "react";
import { useLocation } from "wouter";
import { counted } from "../../../answers/wording";
import { request, upload } from "../../../api/request";
import type { Opened, Storage } from "../../../api/storage";
import { notify } from "../../state/notices";
import { useChange } from "../../state/queries";
import { useTab } from "../../state/tab";
import { Sheet } from "../../ui/dialog";
import { Problem } from "../../ui/states";
import { Time } from "../../ui/values";
import { ServerProgress } from "../changes/server-progress";
import { SaveToFile } from "./save-button";
import { describeContents, useStorage } from "./use-storage";

async function open(file: File, apply: boolean): Promise<Opened> {
  return request("POST", "/api/storage/open", { upload: await upload(file), apply });
}

function WhatIsReplaced({ storage: { contents, savedAt, isUnsaved, fault } }: { storage: Storage }): ReactNode {
  const present = fault ? "the data in this browser" : `all that is in this browser: ${describeContents(contents)}`;
  if (!isUnsaved && !contents.metrics) return null;
  if (!isUnsaved && savedAt)
    return (
      <p>
        It replaces {present}. That is in a file from <Time at={savedAt} />.
      </p>
    );
  return (
    <p className="notice warned line">
      <span className="grow wraps">
        It replaces {present}. {savedAt ? "Your latest changes are in no file" : "That is in no file"}, and this can't
        be undone.
      </span>
      <SaveToFile className="small" />
    </p>
  );
}

function WhatItHolds({ name, found: { contents, isServersOwn } }: { name: string; found: Opened }): ReactNode {
  return (
    <>
      <p className="breaks">
        <b>{name}</b> has {describeContents(contents)}.
      </p>
      {isServersOwn && (
        <p className="notice warned">
          This is a file that a server works in. If that server is running, or did not stop cleanly, its latest changes
          are missing here. <code>formula-lab backup</code> makes a whole copy.
        </p>
      )}
      {contents.formulas > 0 && (
        <p>
          None of its formulas has run. Once you open it, they run in this browser whenever their results must be
          calculated again. They can't reach the network or your files.
        </p>
      )}
      {contents.accounts > 0 && (
        <p>It keeps its {counted(contents.accounts, "account")}, but here nobody signs in and nothing is reviewed.</p>
      )}
    </>
  );
}

function OpenFileSheet({ file, onClose }: { file: File; onClose: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const storage = useStorage().data;
  const look = useQuery({
    queryKey: ["database file", file.name, file.size, file.lastModified],
    queryFn: () => open(file, false),
    gcTime: 0,
    meta: { isCalculation: true },
  });
  const apply = useChange(
    () => open(file, true),
    ({ upgrade }) => {
      onClose();
      navigate("/");
      notify(`Opened ${file.name}. ${upgrade ?? ""}`, upgrade !== undefined);
    },
  );
  const isWorking = look.isFetching || apply.isPending;
  const replaces = storage && (storage.isUnsaved || storage.contents.metrics > 0);
  return (
    <Sheet title="Open a file" onClose={onClose}>
      <div className="stack">
        {look.data && <WhatItHolds name={file.name} found={look.data} />}
        {look.data && storage && <WhatIsReplaced storage={storage} />}
        {look.data && replaces && <small>Your drafts stay, and then read the file's data.</small>}
        <Problem error={look.error ?? apply.error} />
        {isWorking && <ServerProgress task="Reading the file" />}
      </div>
      <div className="line actions">
        <button type="button" disabled={apply.isPending} onClick={onClose}>
          Cancel
        </button>
        <button
          type="button"
          className="primary"
          disabled={!look.data || !storage || isWorking}
          onClick={() => apply.mutate()}
        >
          {replaces ? "Replace and open" : "Open"}
        </button>
      </div>
    </Sheet>
  );
}

export function OpenFile(): ReactNode {
  const file = useTab((state) => state.fileToOpen);
  const setFile = (fileToOpen?: File): void => useTab.setState({ fileToOpen });
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        Open a file
      </button>
      <input
        ref={input}
        type="file"
        hidden
        aria-label="Database file"
        onChange={({ target }) => {
          setFile(target.files?.[0]);
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
      {file && <OpenFileSheet file={file} onClose={() => setFile(undefined)} />}
    </>
  );
}
