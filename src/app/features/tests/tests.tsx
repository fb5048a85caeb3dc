import type { ReactNode } from "react";
import type { Value } from "../../../answers/values";
import { counted } from "../../../answers/wording";
import type { FormulaTest, TestResult } from "../../../calculate/explain/formula-tests";
import { readingKey } from "../../../calculate/gather/readings";
import { useBench, useDraft, useIsLive, useIsStale, usePreview } from "../../state/workbench/workbench";
import { inputText, parseInput } from "../../ui/input-text";
import { describeInputs } from "./describe-inputs";
import "./tests.css";

/** Undefined while there are none for the present tests. */
function useTestResults(): TestResult[] | undefined {
  const results = usePreview((state) => state.tests);
  const count = useDraft(({ tests }) => tests.length);
  const live = useIsLive();
  return useIsStale() || !live || results?.length !== count ? undefined : results;
}

export function TestTally({ brief }: { brief?: boolean }): ReactNode {
  const count = useDraft(({ tests }) => tests.length);
  const passed = useTestResults()?.filter((result) => result.passed).length;
  if (!count) return null;
  if (passed === undefined) return <span className="badge">{brief ? count : counted(count, "test")}</span>;
  return (
    <span className={passed === count ? "badge passed" : "badge failed"}>
      {brief ? `${passed}/${count}` : `${passed} of ${count} pass`}
    </span>
  );
}

function typedExpectation(text: string, old: Value | null): Value | null {
  try {
    const input = parseInput(text, {
      lists: Number(Array.isArray(old) && text.trim().toLowerCase() !== "unknown"),
      leaf: "any",
    });
    return (Array.isArray(input) ? input.filter((item) => item !== null) : input) as Value | null;
  } catch {
    return text;
  }
}

function TestRow({
  test,
  result,
  onChange,
}: {
  test: FormulaTest;
  result?: TestResult;
  onChange: (test?: FormulaTest) => void;
}): ReactNode {
  const { engine, readOnly } = useBench();
  const live = useIsLive();
  const { name, inputs, expected } = test;
  const shown = inputText(expected);
  const open = (): void =>
    void engine.preview.choose({
      test: name,
      whatIf: Object.fromEntries(inputs.map((input) => [readingKey(input), input.value])),
    });
  const button = (words: string, onClick: () => void): ReactNode => (
    <button type="button" className="small" aria-label={`${words}: ${name}`} onClick={onClick}>
      {words}
    </button>
  );
  return (
    <tr>
      <td>
        <input
          aria-label="Test name"
          readOnly={readOnly}
          maxLength={1000}
          value={name}
          onChange={({ target }) => onChange({ ...test, name: target.value })}
        />
      </td>
      <td className="wide-only">
        <small>{describeInputs(test)}</small>
      </td>
      <td>
        <input
          key={shown}
          aria-label={`Expected for ${name}`}
          placeholder="No answer"
          readOnly={readOnly}
          defaultValue={shown}
          onBlur={({ target }) =>
            target.value !== shown && onChange({ ...test, expected: typedExpectation(target.value, expected) })
          }
          onKeyDown={({ key, currentTarget }) => key === "Enter" && currentTarget.blur()}
        />
      </td>
      <td>
        {result &&
          (result.passed ? (
            <span className="badge passed">passes</span>
          ) : (
            <span className="failed">{result.message}</span>
          ))}
      </td>
      <td>
        <div className="line actions">
          {live && button("Open", open)}
          {!readOnly &&
            result?.passed === false &&
            result.actual !== undefined &&
            button("Accept the new result", () => onChange({ ...test, expected: result.actual ?? null }))}
          {!readOnly && button("Remove", () => onChange())}
        </div>
      </td>
    </tr>
  );
}

export function Tests(): ReactNode {
  const { draft } = useBench();
  const tests = useDraft((state) => state.tests);
  const results = useTestResults();
  if (!tests.length) {
    return (
      <p className="empty">
        When the sample shows a result that you have checked, press "Keep as test". Tests are repeated on each edit, and
        a formula whose tests fail can't be saved.
      </p>
    );
  }
  return (
    <table aria-label="Tests" className="compact tests">
      <thead>
        <tr>
          <th>Test</th>
          <th className="wide-only">Answers</th>
          <th>Expected</th>
          <th colSpan={2}>Outcome</th>
        </tr>
      </thead>
      <tbody>
        {tests.map((test, index) => (
          <TestRow
            // biome-ignore lint/suspicious/noArrayIndexKey: a test's name is being edited in its row
            key={index}
            test={test}
            result={results?.[index]}
            onChange={(changed) =>
              draft.setState({ tests: changed ? tests.with(index, changed) : tests.toSpliced(index, 1) })
            }
          />
        ))}
      </tbody>
    </table>
  );
}
