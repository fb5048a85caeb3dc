import type { ReactNode } from "react";
import { Link } from "wouter";
import { STORAGE_PATH } from "../../state/paths";
import { OpenFile } from "./open-file";

/** For the first page, while there is no data. */
export default function StartInBrowser(): ReactNode {
  return (
    <div className="line first-words">
      <span className="muted">
        Your data <Link href={STORAGE_PATH}>stays in this browser</Link>. Saved your work to a file before?
      </span>
      <OpenFile />
    </div>
  );
}
