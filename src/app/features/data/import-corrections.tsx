// The answers that were corrected by hand and that the files would change, with the question which to take.
import type { ReactNode } from "react";
import { counted } from "../../../answers/wording";
import { bothSides, countCorrections } from "../../../api/corrected-answers";
import type { CorrectionsChoice, ImportReport } from "../../../api/data";
import { Check } from "../../ui/form";
import { SmallTable } from "../../ui/small-table";
import { MetricName, Time } from "../../ui/values";

const ANSWERS = [
  ["keep", "Keep the corrections"],
  ["replace", "Replace them with what the files say"],
] as const;

const COLUMNS = [
  { label: "Answer and reason", className: "breaks" },
  { label: "Corrected to", className: "breaks" },
  { label: "In the files", className: "breaks" },
];

function Side({ text, isTaken }: { text: string; isTaken: boolean }): ReactNode {
  return isTaken ? <b>{text}</b> : <del>{text}</del>;
}

interface Props {
  report: ImportReport;
  choice: CorrectionsChoice;
  onChoice: (choice: CorrectionsChoice) => void;
}

export function ImportCorrections({ report, choice, onChoice }: Props): ReactNode {
  const { corrections, moreCorrections } = report;
  if (!corrections.length) return null;
  const rows = corrections.map((answer) => {
    const { metric, company, year, object, reason, actor, at } = answer;
    const { corrected, inFiles } = bothSides(answer);
    return [
      <>
        <p>
          <MetricName name={metric} />, {company}, {year}
          {object && `, ${object}`}
        </p>
        <p>
          {reason ? <q>{reason}</q> : "No reason was given."}{" "}
          <small>
            {actor}, <Time at={at} />
          </small>
        </p>
      </>,
      <Side key="corrected" text={corrected} isTaken={choice === "keep"} />,
      <Side key="files" text={inFiles} isTaken={choice === "replace"} />,
    ];
  });
  return (
    <div className="stack import-corrections">
      <h3 id="corrections-question">
        The files disagree with {counted(countCorrections(report), "answer that was", "answers that were")} corrected by
        hand
      </h3>
      <div className="line" role="radiogroup" aria-labelledby="corrections-question">
        {ANSWERS.map(([value, label]) => (
          <Check
            key={value}
            type="radio"
            name="corrections"
            label={label}
            checked={choice === value}
            onChange={() => onChoice(value)}
          />
        ))}
      </div>
      <SmallTable label="Corrected answers" columns={COLUMNS} rows={rows} />
      {moreCorrections > 0 && <small>And {counted(moreCorrections, "more answer")}, which the choice includes.</small>}
    </div>
  );
}
