// All that is wrong or doubtful about the present text: what its checks found, and what its results give away.
import { type Diagnostic, lineAt, type Span } from "../../../formula/syntax/diagnostic";
import type { PreviewState } from "../../../preview/messages";
import { usePreview } from "./workbench";

export interface Problem extends Pick<Diagnostic, "severity" | "message" | "fixes"> {
  line: number;
  span?: Span;
  /** The branch whose rows it is about. */
  branch?: number;
}

/** Errors come first. */
function problemsIn({ reading, refusal, notices }: PreviewState): Problem[] {
  if (!reading || reading.isBlank) return [];
  const found = reading.diagnostics
    .toSorted((a, b) => a.severity.localeCompare(b.severity))
    .map(({ from, to, ...rest }): Problem => ({ ...rest, line: lineAt(reading.text, from), span: { from, to } }));
  const noticed = notices?.text === reading.text && reading.javascript && !refusal ? notices.list : [];
  return [
    ...(refusal ? [{ ...refusal, severity: "error" as const, fixes: [] }] : []),
    ...found,
    ...noticed.map((notice): Problem => ({ fixes: [], ...notice, severity: "warning" })),
  ];
}

export function useProblems(): Problem[] {
  const reading = usePreview((state) => state.reading);
  const refusal = usePreview((state) => state.refusal);
  const notices = usePreview((state) => state.notices);
  return problemsIn({ reading, refusal, notices });
}
