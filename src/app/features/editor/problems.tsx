import type { ReactNode } from "react";
import { lineAt } from "../../../formula/syntax/diagnostic";
import { applyToText, selectLine, selectText } from "../../state/workbench/edits";
import { reloadCatalog, useBench, usePreview } from "../../state/workbench/workbench";

const MOST_SHOWN = 30;

export function Problems(): ReactNode {
  const bench = useBench();
  const reading = usePreview((state) => state.reading);
  const refusal = usePreview((state) => state.refusal);
  const fault = usePreview((state) => state.fault);
  const diagnostics =
    !reading || reading.isBlank
      ? []
      : reading.diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, MOST_SHOWN);
  const text = reading?.text ?? "";
  return (
    <ul className="plain problems" aria-label="Problems" aria-live="polite">
      {fault && (
        <li className="error">
          <span className="grow">{fault}</span>
          <button type="button" className="small" onClick={() => reloadCatalog(bench)}>
            Try again
          </button>
        </li>
      )}
      {refusal && (
        <li className="error">
          <button type="button" className="link" onClick={() => selectLine(bench, refusal.line)}>
            Line {refusal.line}
          </button>
          <span className="grow">{refusal.message}</span>
        </li>
      )}
      {diagnostics.map(({ from, to, severity, message, fix }) => (
        <li key={`${from} ${message}`} className={severity}>
          <button type="button" className="link" onClick={() => selectText(bench, from, to)}>
            Line {lineAt(text, from)}
          </button>
          <span className="grow">
            <span className="unseen">{severity}: </span>
            {message}
          </span>
          {fix && !bench.readOnly && (
            <button
              type="button"
              className="small fix"
              title={fix.label}
              onClick={() => applyToText(bench, text, fix.patches)}
            >
              {fix.label}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
