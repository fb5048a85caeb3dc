// How one version of a formula differs from another: its text, its properties and its tests.
import { lazy, type ReactNode, Suspense } from "react";
import type { FormulaContent } from "../../../api/formulas";
import type { FormulaTest } from "../../../calculate/explain/formula-tests";
import { Code } from "../../ui/code";
import { SmallTable } from "../../ui/small-table";
import { Loading } from "../../ui/states";
import { Shown } from "../../ui/values";
import { yearsText } from "../../ui/year-list";
import { describeInputs } from "../tests/describe-inputs";

const TextDiff = lazy(() => import("./text-diff"));

function propertiesOf(content?: FormulaContent): Record<string, string | undefined> {
  const { unit, question, applicability, hybrid } = content ?? {};
  return {
    Unit: unit,
    Question: question,
    Group: applicability?.group,
    Years: yearsText(applicability?.years),
    Hybrid: hybrid ? "takes overrides" : undefined,
  };
}

/** Without `before`, the formula is new. */
export function ContentDiff({ before, after }: { before?: FormulaContent; after: FormulaContent }): ReactNode {
  const old = propertiesOf(before);
  const properties = Object.entries(propertiesOf(after)).filter(
    ([label, value]) => (value ?? "") !== (old[label] ?? ""),
  );
  const isIn = (tests: FormulaTest[] = [], test?: FormulaTest): boolean =>
    tests.some((other) => JSON.stringify(other) === JSON.stringify(test));
  const tests = [
    ...after.tests.map((test) => ({ test, state: isIn(before?.tests, test) ? "kept" : "new" })),
    ...(before?.tests ?? []).filter((test) => !isIn(after.tests, test)).map((test) => ({ test, state: "removed" })),
  ];
  return (
    <div className="stack">
      {before && before.text !== after.text ? (
        <Suspense fallback={<Loading />}>
          <TextDiff before={before.text} after={after.text} />
        </Suspense>
      ) : (
        <Code label="Text" text={after.text} />
      )}
      {properties.map(([label, value]) => (
        <p key={label} className="breaks">
          <span className="muted">{label}:</span> {old[label] && <del>{old[label]}</del>} {value && <ins>{value}</ins>}
        </p>
      ))}
      {tests.length > 0 && (
        <SmallTable
          label="Tests"
          columns={[
            { label: "Test" },
            { label: "Answers" },
            { label: "Expected", className: "number" },
            { label: "State" },
          ]}
          rows={tests.map(({ test, state }) => [
            test.name,
            describeInputs(test),
            <Shown key="expected" value={test.expected} absent="no answer" />,
            <span key="state" className={state === "removed" ? "badge failed" : "badge"}>
              {state}
            </span>,
          ])}
        />
      )}
    </div>
  );
}
