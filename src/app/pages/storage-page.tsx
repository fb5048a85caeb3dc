// On a static host: where the data lives, and the way to a file and back.
import type { ReactNode } from "react";
import type { Storage } from "../../api/storage";
import { sizeText } from "../../files/limits";
import { OpenFile } from "../features/storage/open-file";
import { SaveToFile } from "../features/storage/save-button";
import { askToPersist, describeContents, useStorage } from "../features/storage/use-storage";
import { notify } from "../state/notices";
import { useTitle } from "../state/paths";
import { useTab } from "../state/tab";
import { appFolder } from "../ui/address";
import { Loaded, Problem } from "../ui/states";
import { Time } from "../ui/values";

function Keeping({ isKept }: { isKept: boolean }): ReactNode {
  const isPersistent = useTab((state) => state.isPersistent);
  if (!isKept)
    return "Only until this tab is closed or reloaded. To keep it, use an ordinary window of a current browser, at an address that starts with https.";
  if (isPersistent)
    return "Each change is stored as you confirm it, and stays until you clear this site's data. The browser has promised not to remove it by itself.";
  const ask = async (): Promise<void> => {
    if (!(await askToPersist())) notify("The browser did not promise to keep it. Save to a file now and then.", true);
  };
  return (
    <>
      Each change is stored as you confirm it, and stays until you clear this site's data or close a private window. The
      browser may also remove it when the disk is nearly full, and Safari after a week without a visit.{" "}
      <button type="button" className="link" onClick={ask}>
        Ask the browser to keep it
      </button>
    </>
  );
}

function LastSaved({ storage: { savedAt, isUnsaved } }: { storage: Storage }): ReactNode {
  if (!savedAt) return "Never";
  return (
    <>
      <Time at={savedAt} />. {isUnsaved ? <b>It has changed since.</b> : "Nothing has changed since."}
    </>
  );
}

function Facts({ storage }: { storage: Storage }): ReactNode {
  const worksOffline = useTab((state) => state.worksOffline);
  return (
    <dl className="card storage-facts">
      <dt>Where</dt>
      <dd className="breaks">
        In this browser, on this device, under <b>{location.host + appFolder()}</b>. Nothing is sent to that address or
        any other. Another browser, or another address, has data of its own.
      </dd>
      <dt>What</dt>
      <dd>
        {describeContents(storage.contents)}, with their history: {sizeText(storage.bytes)}
      </dd>
      <dt>For how long</dt>
      <dd>
        <Keeping isKept={storage.isKept} />
      </dd>
      <dt>Last saved to a file</dt>
      <dd>
        <LastSaved storage={storage} />
      </dd>
      <dt>Offline</dt>
      <dd>{worksOffline ? "Ready. It opens at this address without a connection." : "Not ready in this window."}</dd>
    </dl>
  );
}

export default function StoragePage(): ReactNode {
  useTitle("Storage");
  return (
    <div className="page narrow">
      <div className="heading">
        <h1>Storage</h1>
        <span className="grow" />
        <OpenFile />
        <SaveToFile className="primary" />
      </div>
      <Loaded query={useStorage()}>
        {(storage) => (storage.fault ? <Problem error={storage.fault} /> : <Facts storage={storage} />)}
      </Loaded>
      <p>
        A file is your backup, and the way to another device or a colleague. It holds everything but your drafts, so
        save those as formulas first.
      </p>
      <p>
        Accounts and review need a server. It takes the same file: <code>formula-lab serve --db FILE</code>. For the way
        back, open a file from <code>formula-lab backup FILE</code>.
      </p>
    </div>
  );
}
