import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { FORM_KINDS } from "../../answers/metric";
import { FORM_PURPOSES } from "../features/forms/purposes";
import { MenuButton } from "../ui/menu";

export default function NewMenu(): ReactNode {
  const [, navigate] = useLocation();
  const items = [
    { name: "Formula", description: "Calculates anything, from a few lines of text.", act: () => navigate("/new") },
    ...FORM_KINDS.map((kind) => ({
      name: kind,
      description: FORM_PURPOSES[kind],
      act: () => navigate(`/new?kind=${kind}`),
    })),
  ];
  return <MenuButton label="New" isPlain items={items} />;
}
