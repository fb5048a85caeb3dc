// Which company-years the formula loses, to what, and how to keep them.
import { type ReactNode, useState } from "react";
import { isNumeric, UNKNOWN } from "../../../answers/values";
import { counted, formatValue, listed } from "../../../answers/wording";
import { lineAt } from "../../../formula/syntax/diagnostic";
import type { OptionKey } from "../../../formula/syntax/reference-syntax";
import { setOptions, writtenValue } from "../../../formula/syntax/written-options";
import type { Place, ReferenceView, Sample, Summary } from "../../../preview/messages";
import { applyToText } from "../../state/workbench/edits";
import { branchFilter, describeBranch, showRows, writtenBranches } from "../../state/workbench/filters";
import { useBench, useCatalog, useIsStale, usePreview } from "../../state/workbench/workbench";
import { Field } from "../../ui/form";
import { CompanyField } from "../picker/company-field";

interface LossProps {
  text: string;
  reference: ReferenceView;
  option: OptionKey;
  dropped: number;
  madeUnknown: number;
}

function Loss({
  text,
  reference: { written, metric, label, lists, peersBy },
  option,
  dropped,
  madeUnknown,
}: LossProps): ReactNode {
  const bench = useBench();
  const isStale = useIsStale();
  if (!dropped && !madeUnknown) return <span className="muted">none lost</span>;
  // A stand-in would take the place of the whole list.
  const isWholeList = peersBy !== undefined && option === "not_researched";
  const remedies = [
    ...(lists && !writtenValue(written, "only") && (option === "unknown" || !writtenValue(written, "company"))
      ? [["known", "Leave them out", "only"]]
      : []),
    ...(isNumeric(metric.valueType) && !isWholeList ? [["0", "Use 0"]] : []),
    ...(isWholeList ? [] : [[UNKNOWN, 'Pass "Unknown"']]),
    ...(dropped ? [[option === "unknown" ? "" : "result_unknown", "Make the result Unknown"]] : []),
  ];
  const when = option === "unknown" ? "Unknown" : "not researched";
  return (
    <>
      <p>
        {dropped
          ? `${counted(dropped, "company-year")} with no result`
          : `${counted(madeUnknown, "result")} made Unknown`}
      </p>
      {isWholeList && peersBy.length > 0 && (
        <p className="muted">The company has no known {listed(peersBy, "or")}, or none of its peers has an answer.</p>
      )}
      <div className="line">
        {!bench.readOnly &&
          remedies.map(([value, words, key = option]) => (
            <button
              key={value}
              type="button"
              className="small"
              disabled={isStale}
              aria-label={`${words} when ${label} is ${when}`}
              onClick={() => applyToText(bench, text, setOptions(written, { [key]: value }))}
            >
              {words}
            </button>
          ))}
      </div>
    </>
  );
}

function Losses({ summary: { text, losses } }: { summary: Summary }): ReactNode {
  return (
    <table aria-label="Coverage">
      <thead>
        <tr>
          <th>Reference</th>
          <th>Lost to not researched</th>
          <th>Lost to Unknown</th>
        </tr>
      </thead>
      <tbody>
        {losses.map(({ reference, droppedMissing, missingMadeUnknown, droppedUnknown, madeUnknown }) => (
          <tr key={reference.written.from}>
            <td>{reference.label}</td>
            <td>
              <Loss
                text={text}
                reference={reference}
                option="not_researched"
                dropped={droppedMissing}
                madeUnknown={missingMadeUnknown}
              />
            </td>
            <td>
              <Loss
                text={text}
                reference={reference}
                option="unknown"
                dropped={droppedUnknown}
                madeUnknown={madeUnknown}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function sentenceFor({ company, year, outcome }: Sample): string {
  const start = `${company}, ${year}: `;
  if (outcome.reason) return start + outcome.reason;
  if (outcome.kind === "failed") return `${start}it fails in line ${outcome.line}. ${outcome.message}.`;
  if (outcome.kind === "known") return `${start}it has a result, ${formatValue(outcome.value)}.`;
  return (
    start +
    (outcome.kind === "unknown"
      ? 'the formula itself gives "Unknown".'
      : "the formula runs and gives nothing, so there is no answer.")
  );
}

function WhyNoResult(): ReactNode {
  const { engine } = useBench();
  const { years } = useCatalog();
  const sample = usePreview((state) => state.sample);
  const [company, setCompany] = useState("");
  const [asked, setAsked] = useState<Place | string>();
  const ask = async (year: number): Promise<void> => {
    const found = await engine.assistant.company(company);
    setAsked(
      found ? { company: found, year } : `No one company is named "${company}". Choose one from the suggestions.`,
    );
    if (found) await engine.preview.choose({ whatIf: {}, place: { company: found, year } });
  };
  const isAnswered = typeof asked === "object" && sample?.company === asked.company && sample.year === asked.year;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        void ask(Number(new FormData(event.currentTarget).get("year")));
      }}
    >
      <h3>Why is there no result?</h3>
      <div className="why">
        <CompanyField label="Company" required value={company} onValue={setCompany} />
        <Field label="Year" name="year" type="number" min={1001} max={9999} required defaultValue={years.at(-1)} />
        <button type="submit">Explain</button>
      </div>
      <output aria-label="Explanation">{isAnswered ? sentenceFor(sample) : typeof asked === "string" && asked}</output>
    </form>
  );
}

function Branches(): ReactNode {
  const { engine } = useBench();
  const { text = "", counts = [] } = usePreview((state) => state.branches) ?? {};
  if (!writtenBranches(counts).length) return null;
  return (
    <>
      <h3>Branches</h3>
      <div className="line">
        {writtenBranches(counts).map(([index, branch]) => (
          <button
            key={`${branch.from} ${branch.to} ${branch.label}`}
            type="button"
            className={branch.rows || branch.isGuard ? "small" : "small warned"}
            onClick={() => showRows(engine, branchFilter(text, counts, index))}
          >
            Line {lineAt(text, branch.from)}, {describeBranch(branch)}
          </button>
        ))}
      </div>
    </>
  );
}

export function Coverage(): ReactNode {
  const summary = usePreview((state) => state.summary);
  if (!summary)
    return (
      <p className="empty">Once the formula gives results, this shows which companies and years it loses, and why.</p>
    );
  return (
    <div className="coverage">
      <div>
        <Losses summary={summary} />
        <small className="tab-note">
          Counted among the company-years where any reference finds an answer. One can be lost to several references.
        </small>
      </div>
      <div className="stack padded">
        <WhyNoResult />
        <Branches />
      </div>
    </div>
  );
}
