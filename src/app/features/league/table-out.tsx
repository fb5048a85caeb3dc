// The ways out for a table. The service writes all of them, so they hold every row and the credits.

import type { ReactNode } from "react";
import { messageOf } from "../../../answers/wording";
import { respond } from "../../../api/request";
import { DownloadLink } from "../../state/download-link";
import { notify } from "../../state/notices";
import { copyText } from "../../ui/clipboard";

/** `path` has a query already. */
export function TableOut({ path, children }: { path: string; children?: ReactNode }): ReactNode {
  const copy = async (): Promise<void> => {
    const decimal = (0.5).toLocaleString().includes(",") ? "," : ".";
    const text = respond("GET", `${path}&format=tsv&decimal=${decimal}`).then((reply) => reply.text());
    try {
      if (await copyText(text)) notify("Copied. Paste it into a spreadsheet.");
      else notify("The browser does not let this page copy the table. Download it as .xlsx or CSV instead.", true);
    } catch (thrown) {
      notify(`The table could not be copied. ${messageOf(thrown)}`, true);
    }
  };
  return (
    <span className="line ways-out">
      <button type="button" className="small" title="For a spreadsheet" onClick={copy}>
        Copy
      </button>
      <DownloadLink path={`${path}&format=xlsx`} className="button small" aria-label="Download .xlsx">
        .xlsx
      </DownloadLink>
      <DownloadLink path={`${path}&format=csv&bom=true`} className="button small" aria-label="Download CSV">
        CSV
      </DownloadLink>
      {children}
    </span>
  );
}
