import type { ComponentProps, MouseEvent, ReactNode } from "react";
import { messageOf } from "../../answers/wording";
import { respond } from "../../api/request";
import { currentAddress, hrefOf } from "../ui/address";
import { saveFile } from "../ui/save-file";
import { notify } from "./notices";

/** Asks a route for its file, and hands that to the browser's downloads. Gives the file's name. */
export async function downloadFrom(path: string): Promise<string> {
  const response = await respond("GET", path);
  const [, encodedName] = response.headers.get("content-disposition")?.split("UTF-8''") ?? [];
  const name = decodeURIComponent(encodedName);
  saveFile(name, await response.blob());
  return name;
}

/** A link to a route that gives a file. On a static host no address leads there, so the page fetches the file itself. */
export function DownloadLink({ path, ...link }: { path: string } & ComponentProps<"a">): ReactNode {
  if (!IS_STATIC) return <a {...link} href={path} download />;
  const download = (event: MouseEvent): void => {
    event.preventDefault();
    notify("Preparing the file…");
    downloadFrom(path).then(
      (name) => notify(`Downloaded ${name}.`),
      (thrown) => notify(`The file could not be made. ${messageOf(thrown)}`, true),
    );
  };
  return <a {...link} href={hrefOf(currentAddress())} onClick={download} />;
}
