import { memo, type ReactNode } from "react";
import { Link } from "wouter";
import { hrefOf } from "../ui/address";
import type { Query } from "../ui/use-parameter";
import { companyPath } from "./paths";

interface Props {
  name: string;
  /** What the company's page opens on. */
  at?: Query;
  /** A grid is one stop for Tab, and Enter follows its chosen row's link. */
  inGrid?: boolean;
  /** Leaving would end a dialog or an import, so it opens in a new tab. */
  apart?: boolean;
}

/** The editor's rows are drawn again on every key, with the same names. */
export const CompanyLink = memo(function CompanyLink({ name, at, inGrid, apart }: Props): ReactNode {
  const link = {
    href: companyPath(name, at),
    className: "company-link",
    title: name,
    tabIndex: inGrid ? -1 : undefined,
  };
  return apart ? (
    <a {...link} href={hrefOf(link.href)} target="_blank" rel="noreferrer">
      {name}
    </a>
  ) : (
    <Link {...link}>{name}</Link>
  );
});
