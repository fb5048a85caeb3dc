import type { ReactNode } from "react";
import type { MetricSummary } from "../../../answers/metric";
import { formatNumber } from "../../../answers/wording";
import type { Literal } from "../../../formula/forms/cursor";
import {
  addBand,
  type BandsForm,
  bandsCode,
  type LineForm,
  lineCode,
  type NumberScore,
  type Sign,
  setScale,
  setUnknownPoints,
} from "../../../formula/forms/number-score";
import { removeItem, setNumber } from "../../../formula/forms/patches";
import { patch } from "../../../formula/syntax/diagnostic";
import { writtenValue } from "../../../formula/syntax/written-options";
import { OptionList } from "../../ui/form";
import { NumberField } from "../../ui/number-field";
import { Count, type FormProps, FormTable, InputName, RowButton, useInputs, usePatch } from "./form-parts";
import { roundRange } from "./starting-scores";
import { useAsked, useTally } from "./use-asked";

const SIGN_WORDS: [Sign, string][] = [
  [">=", "At least"],
  [">", "Above"],
  ["<=", "At most"],
  ["<", "Below"],
];

interface RowProps<Shape> extends FormProps<Shape> {
  metric?: MetricSummary;
}

function OffScale({ points: { value } }: { points: Literal }): ReactNode {
  return (value < 0 || value > 10) && <span className="badge warned">points outside 0 to 10</span>;
}

function BandRows({ draft, form, metric }: RowProps<BandsForm>): ReactNode {
  const patchText = usePatch(draft);
  const { bands, otherwise } = form;
  const tests = bands.map(({ sign, limit }): [Sign, number] => [sign.text, limit.value]);
  const counts = useAsked([metric?.name, tests], (assistant) => assistant.countsInBands(metric?.name ?? "", tests));
  const field = (label: string, literal: Literal): ReactNode => (
    <NumberField label={label} value={literal.value} onChange={(value) => patchText([setNumber(literal, value)])} />
  );
  return (
    <>
      {bands.map(({ sign, limit, points }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a band is known by its place
        <tr key={index}>
          <th scope="row">
            <span className="line">
              <select
                aria-label={`Test of band ${index + 1}`}
                value={sign.text}
                onChange={({ target }) => patchText([patch(sign, target.value)])}
              >
                <OptionList options={SIGN_WORDS} />
              </select>
              {field(`Limit of band ${index + 1}`, limit)}
              <span className="muted">{metric?.unit}</span>
              <OffScale points={points} />
              <RowButton
                label={`Remove band ${index + 1}`}
                sign="×"
                disabled={bands.length < 2}
                onClick={() => patchText(removeItem(draft.text, bands, index))}
              />
            </span>
          </th>
          <Count of={counts?.[index]} />
          <td className="number">{field(`Points for band ${index + 1}`, points)}</td>
        </tr>
      ))}
      <tr>
        <th scope="row" className="unknown">
          Anything else <OffScale points={otherwise} />
        </th>
        <Count of={counts?.[bands.length]} />
        <td className="number">{field("Points for Anything else", otherwise)}</td>
      </tr>
    </>
  );
}

function LineRows({ draft, form: { zero, full }, metric }: RowProps<LineForm>): ReactNode {
  const patchText = usePatch(draft);
  const rises = full.value > zero[0].value;
  const tests: [Sign, number][] = [
    [rises ? "<=" : ">=", zero[0].value],
    [rises ? ">=" : "<=", full.value],
  ];
  const counts = useAsked([metric?.name, tests], (assistant) => assistant.countsInBands(metric?.name ?? "", tests));
  const end = (index: number, points: number, literals: Literal[], other: Literal): ReactNode => (
    <tr>
      <th scope="row">
        <span className="line">
          {tests[index][0] === "<=" ? "At most" : "At least"}
          <NumberField
            label={`Value for ${points} points`}
            value={literals[0].value}
            problemWith={(value) =>
              value === other.value
                ? 'The two values must differ. To turn the line round, press "Less is better".'
                : undefined
            }
            onChange={(value) => patchText(literals.map((literal) => setNumber(literal, value)))}
          />
          <span className="muted">{metric?.unit}</span>
        </span>
      </th>
      <Count of={counts?.[index]} />
      <td className="number">{points}</td>
    </tr>
  );
  return (
    <>
      {end(0, 0, zero, full)}
      <tr>
        <th scope="row" className="unknown">
          In between
        </th>
        <Count of={counts?.[2]} />
        <td className="number muted">in proportion</td>
      </tr>
      {end(1, 10, [full], zero[0])}
    </>
  );
}

export function NumberScoreEditor({ draft, form }: FormProps<NumberScore>): ReactNode {
  const { text } = draft;
  const patchText = usePatch(draft);
  const metric = useInputs(draft)(form.input);
  const tally = useTally(metric);
  const isPlain = form.ifUnknown !== undefined || !writtenValue(form.input, "unknown");
  const [from, to] = roundRange(tally?.range);
  const at = (share: number): number => Number((from + (to - from) * share).toPrecision(3));
  const scales = {
    bands: bandsCode(
      [
        [at(2 / 3), 10],
        [at(1 / 3), 5],
      ],
      0,
    ),
    line: lineCode(from, to),
  };
  const choice = (kind: NumberScore["kind"], label: string): ReactNode => (
    <button
      type="button"
      className="small"
      aria-pressed={form.kind === kind}
      disabled={!tally}
      onClick={() => form.kind !== kind && patchText(setScale(text, form, scales[kind]))}
    >
      {label}
    </button>
  );
  return (
    <>
      <p>
        Points for <InputName input={form.input} metric={metric} shown={isPlain ? ["unknown"] : []} />
        {tally?.range && (
          <small>
            Its answers run from {formatNumber(tally.range.lowest)} to {formatNumber(tally.range.highest)}.
          </small>
        )}
      </p>
      <div className="line">
        {choice("line", "A straight line")}
        {choice("bands", "Bands")}
        <small className="grow wraps">{form.kind === "bands" && "The first band that fits gives the points."}</small>
        {form.kind === "line" && (
          <button
            type="button"
            className="small"
            aria-pressed={form.full.value < form.zero[0].value}
            onClick={() =>
              patchText([
                setNumber(form.full, form.zero[0].value),
                ...form.zero.map((zero) => setNumber(zero, form.full.value)),
              ])
            }
          >
            Less is better
          </button>
        )}
        {form.kind === "bands" && (
          <button
            type="button"
            className="small"
            onClick={() => patchText(addBand(text, form, form.bands.at(-1)?.limit.value ?? 0, form.otherwise.value))}
          >
            Add a band
          </button>
        )}
      </div>
      <FormTable label="Points" headings={["Answer", "Answers", "Points"]}>
        {form.kind === "bands" ? (
          <BandRows draft={draft} form={form} metric={metric} />
        ) : (
          <LineRows draft={draft} form={form} metric={metric} />
        )}
        {isPlain && (
          <tr>
            <th scope="row">
              <span className="unknown">Unknown</span> {!form.ifUnknown && <small>stays Unknown without points</small>}
            </th>
            <Count of={tally?.unknown} />
            <td className="number">
              <NumberField
                label="Points for Unknown"
                value={form.ifUnknown?.points.value}
                onChange={(points) => patchText(setUnknownPoints(text, form, points))}
                onClear={() => patchText(setUnknownPoints(text, form))}
              />
            </td>
          </tr>
        )}
      </FormTable>
    </>
  );
}
