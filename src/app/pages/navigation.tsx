import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { useSession } from "../state/queries";

export function Navigation(): ReactNode {
  const [path] = useLocation();
  const { account, hasAccounts } = useSession();
  const section = ["/reviews", "/data", "/account"].find((start) => path.startsWith(start)) ?? "/";
  const link = (href: string, label: string): ReactNode => (
    <Link href={href} aria-current={section === href ? "page" : undefined}>
      {label}
    </Link>
  );
  return (
    <header className="top">
      <span className="brand">
        <img src="/icon.svg" alt="" width={20} height={20} />
        <span>Formula Lab</span>
      </span>
      <nav aria-label="Main">
        {link("/", "Metrics")}
        {link("/reviews", "Reviews")}
        {link("/data", "Data")}
        <span className="grow" />
        {hasAccounts && link("/account", account.name)}
      </nav>
    </header>
  );
}
