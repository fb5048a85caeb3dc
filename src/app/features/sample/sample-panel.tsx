// The selected row: its result, and its answers, which can be changed to see what would happen.
import { Fragment, type ReactNode } from "react";
import { formatValue } from "../../../answers/wording";
import type { Input } from "../../../calculate/gather/inputs";
import { answerOf } from "../../../calculate/run/answer-of";
import type { Sample } from "../../../preview/messages";
import { CompanyLink } from "../../state/company-link";
import { notify } from "../../state/notices";
import {
  useBench,
  useDecimals,
  useDraft,
  useIsOutdated,
  useIsStale,
  usePreview,
} from "../../state/workbench/workbench";
import { OutcomeText } from "../../ui/outcome";
import { OverrideMark } from "../../ui/values";
import { TestTally } from "../tests/tests";
import { InputField, InputLabel } from "./input-field";
import { PeerSummary } from "./peer-summary";
import { YearChart } from "./year-chart";
import "./sample.css";

function KeepAsTest({ sample, isWhatIf }: { sample: Sample; isWhatIf: boolean }): ReactNode {
  const { draft } = useBench();
  const isStale = useIsStale();
  const keep = (): void => {
    const { tests } = draft.getState();
    const test = {
      name: sample.test ?? `${sample.company}, ${sample.year}${isWhatIf ? ", changed" : ""}`,
      inputs: sample.testInputs ?? [],
      expected: answerOf(sample.outcome) ?? null,
    };
    const same = tests.findIndex(
      ({ name, inputs }) => name === sample.test || JSON.stringify(inputs) === JSON.stringify(test.inputs),
    );
    if (same < 0 && tests.some(({ name }) => name === test.name)) test.name += ` ${tests.length + 1}`;
    draft.setState({ tests: same < 0 ? [...tests, test] : tests.with(same, { ...test, name: tests[same].name }) });
    notify(same < 0 ? `Kept as the test "${test.name}".` : `The test "${tests[same].name}" now expects this result.`);
  };
  return (
    <button
      type="button"
      className="small"
      disabled={isStale || sample.outcome.kind === "failed" || !sample.isInScope || !sample.testInputs}
      onClick={keep}
    >
      Keep as test
    </button>
  );
}

export function SamplePanel(): ReactNode {
  const { engine, readOnly } = useBench();
  const sample = usePreview((state) => state.sample);
  const total = usePreview((state) => state.page?.total ?? 0);
  const isStale = useIsStale();
  const isOutdated = useIsOutdated();
  const unit = useDraft((draft) => draft.unit);
  const decimals = useDecimals();
  if (!sample) {
    return (
      <section className="sample empty" aria-label="Sample">
        <p>One company's answers and result appear here, for you to change and try out.</p>
      </section>
    );
  }

  const { company, year, position, inputs, outcome } = sample;
  const isWhatIf = inputs.some(({ edited }) => edited);
  const change = (key: string, value: Input): void => void engine.preview.suppose({ company, year }, key, value);
  const step = (label: string, sign: string, to: number): ReactNode => (
    <button
      type="button"
      className="quiet small"
      aria-label={label}
      disabled={to < 0 || to >= total}
      onClick={() => engine.preview.selectAt(to)}
    >
      {sign}
    </button>
  );
  return (
    <section className={isStale ? "sample stale" : isOutdated ? "sample calculating" : "sample"} aria-label="Sample">
      <div className="sample-head">
        <h2 className="one-line grow">
          {sample.test ? (
            `Test: ${sample.test}`
          ) : (
            <>
              <CompanyLink name={company} />, {year}
            </>
          )}
        </h2>
        {isWhatIf && (
          <button
            type="button"
            className="small"
            onClick={() => engine.preview.choose({ whatIf: {}, place: { company, year } })}
          >
            Reset what-if
          </button>
        )}
        {step("Previous row", "‹", position - 1)}
        {step("Next row", "›", position + 1)}
      </div>
      <div className="sample-body">
        <div className="sample-result">
          <output
            className={outcome.kind === "known" && typeof outcome.value === "number" ? "outcome large" : "outcome"}
            aria-label="Sample result"
          >
            <OutcomeText outcome={outcome} decimals={decimals} />{" "}
            {outcome.kind === "known" && typeof outcome.value === "number" && <span className="muted">{unit}</span>}
          </output>
          {!sample.test && <YearChart company={company} year={year} />}
        </div>
        {sample.override && (
          <p className="notice warned">
            The answer is <b>{formatValue(sample.override.value)}</b>, by an override.{" "}
            {sample.override.override?.reason}
          </p>
        )}
        {outcome.reason && <p className="muted">{outcome.reason}</p>}
        {inputs.map((input) => (
          <Fragment key={`${company} ${year} ${input.reference.key}`}>
            {input.value === undefined ? (
              <div className="input-title" title={input.reference.metric.name}>
                <InputLabel reference={input.reference} />
              </div>
            ) : (
              <InputField input={input} onChange={(value) => change(input.reference.key, value)} />
            )}
            {input.override && !input.edited && (
              <p className="number">
                <OverrideMark answer={input.override} />
              </p>
            )}
            {input.peers && <PeerSummary peers={input.peers} label={input.reference.label} />}
          </Fragment>
        ))}
      </div>
      <div className="sample-foot">
        {!readOnly && <KeepAsTest sample={sample} isWhatIf={isWhatIf} />}
        <small className="grow one-line">
          {isWhatIf
            ? "A what-if changes no data."
            : sample.testInputs || readOnly
              ? ""
              : "Too many answers for a test."}
        </small>
        <TestTally />
      </div>
    </section>
  );
}
