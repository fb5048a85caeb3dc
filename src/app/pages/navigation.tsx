import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { waitsFor } from "../../api/pending";
import { StorageLabel } from "../features/storage/storage-bar";
import { STORAGE_PATH } from "../state/paths";
import { useSession } from "../state/queries";
import { usePending } from "../state/revision-watch";
import { appFolder } from "../ui/address";

export function Navigation(): ReactNode {
  const [path] = useLocation();
  const { account, hasAccounts } = useSession();
  const waiting = usePending().filter((proposal) => waitsFor(account, proposal)).length;
  const section =
    ["/table", "/reviews", "/data", "/account", STORAGE_PATH].find((start) => path.startsWith(start)) ?? "/";
  const link = (href: string, label: ReactNode, count = 0): ReactNode => (
    <Link href={href} aria-current={section === href ? "page" : undefined}>
      {label}
      {count > 0 && (
        <>
          {" "}
          <span className="badge warned" title="Waiting for you">
            {count}
          </span>
        </>
      )}
    </Link>
  );
  return (
    <header className="top">
      <span className="brand">
        <img src={`${appFolder()}icon.svg`} alt="" width={20} height={20} />
        <span>Formula Lab</span>
      </span>
      <nav aria-label="Main">
        {link("/", "Metrics")}
        {link(
          "/table",
          <>
            League<span className="wide-only"> table</span>
          </>,
        )}
        {link("/reviews", "Reviews", waiting)}
        {link("/data", "Data")}
        <span className="grow" />
        {hasAccounts && link("/account", account.name)}
        {IS_STATIC && link(STORAGE_PATH, <StorageLabel />)}
      </nav>
    </header>
  );
}
