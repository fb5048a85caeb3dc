import { quoted } from "../../answers/wording";
import type { Refusal } from "../../calculate/run/calculate";
import type { Program } from "../../formula/compile/program";
import { lineAt } from "../../formula/syntax/diagnostic";
import { answerMetricsOf } from "../../formula/syntax/references";
import { SandboxRefusal } from "../../sandbox/limits";
import type { LoadedCatalog } from "./data-cache";

/** A draft beneath the open one can't be calculated, and so neither can the open one. */
export class RefusedDraft extends SandboxRefusal {
  constructor(
    private readonly draft: string,
    { line, message }: Refusal,
  ) {
    super(`The draft ${quoted(draft)}, which this formula depends on, is refused. Its line ${line}: ${message}`);
  }

  /** On the line of the open draft's first reference that leads to this one, directly or through other formulas. */
  refusalOf({ references, text }: Program, { uses }: LoadedCatalog): Refusal {
    const seen = new Set<string>();
    const leadsHere = (name: string): boolean => {
      if (name === this.draft) return true;
      if (seen.has(name)) return false;
      seen.add(name);
      return (uses[name] ?? []).some(leadsHere);
    };
    const blamed = references.find((reference) => answerMetricsOf(reference).some(({ name }) => leadsHere(name)));
    return { line: lineAt(text, blamed?.from ?? 0), message: this.message };
  }
}
