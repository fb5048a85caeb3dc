import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import { sureFix } from "../../../formula/syntax/diagnostic";
import { notify } from "../../state/notices";
import { applyToText, selectLine, selectText } from "../../state/workbench/edits";
import { branchFilter, showRows } from "../../state/workbench/filters";
import { type Problem, useProblems } from "../../state/workbench/problems";
import { reloadCatalog, useBench, usePreview } from "../../state/workbench/workbench";
import "./problems.css";

const MOST_SHOWN = 30;

function FixAll({ text, count }: { text: string; count: number }): ReactNode {
  const bench = useBench();
  const fixAll = async (): Promise<void> => {
    const result = await bench.engine.assistant.fixAll(text);
    if (!result) return;
    applyToText(bench, text, [{ from: 0, to: text.length, insert: result.text }]);
    notify(`Applied ${counted(result.fixed, "fix", "fixes")}. Ctrl+Z takes them back.`);
  };
  return (
    <div className="fix-all">
      <small className="grow">{counted(count, "problem")}</small>
      <button type="button" className="small" title="Apply every fix that leaves no choice" onClick={fixAll}>
        Fix all
      </button>
    </div>
  );
}

function Entry({
  problem: { line, span, severity, message, fixes, branch },
  text,
}: {
  problem: Problem;
  text: string;
}): ReactNode {
  const bench = useBench();
  const showBranch = (id: number): void =>
    showRows(bench.engine, branchFilter(text, bench.engine.state.getState().branches?.counts ?? [], id));
  return (
    <li className={severity}>
      <button
        type="button"
        className="link"
        onClick={() => (span ? selectText(bench, span.from, span.to) : selectLine(bench, line))}
      >
        Line {line}
      </button>
      <span className="grow">
        <span className="unseen">{severity}: </span>
        {message}
      </span>
      <span className="fixes">
        {!bench.readOnly &&
          fixes.map(({ label, patches }) => (
            <button
              key={label}
              type="button"
              className="small"
              title={label}
              onClick={() => applyToText(bench, text, patches)}
            >
              {label}
            </button>
          ))}
        {branch !== undefined && (
          <button type="button" className="small" onClick={() => showBranch(branch)}>
            Show the rows
          </button>
        )}
      </span>
    </li>
  );
}

export function Problems(): ReactNode {
  const bench = useBench();
  const problems = useProblems();
  const reading = usePreview((state) => state.reading);
  const fault = usePreview((state) => state.fault);
  const { text = "", diagnostics = [] } = reading ?? {};
  return (
    <>
      {!bench.readOnly && diagnostics.filter(sureFix).length > 1 && <FixAll text={text} count={problems.length} />}
      <ul className="plain problems" aria-label="Problems" aria-live="polite">
        {fault && (
          <li className="error">
            <span className="grow">{fault}</span>
            <button type="button" className="small" onClick={() => reloadCatalog(bench)}>
              Try again
            </button>
          </li>
        )}
        {problems.slice(0, MOST_SHOWN).map((problem, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two can be alike in every way
          <Entry key={`${index} ${problem.message}`} problem={problem} text={text} />
        ))}
      </ul>
    </>
  );
}
