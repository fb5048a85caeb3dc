import { keepFilesOffline } from "../../../local/page/offline";
import { startStore } from "../../../local/page/start";
import { checkRevision } from "../../state/revision-watch";
import { useTab } from "../../state/tab";
import { appFolder } from "../../ui/address";
// Here, so that the server's app does not get it.
import "./storage.css";

/** On a static host, before the app asks for anything. */
export async function connectToStore(): Promise<void> {
  useTab.setState({ tab: await startStore(appFolder(), checkRevision) });
  void keepFilesOffline({
    onReady: () => useTab.setState({ worksOffline: true }),
    onUpdate: () => useTab.setState({ isOutdated: true }),
  });
}
