// A reference's options in plain words. Applying them patches only the options that changed.
import { type ReactNode, useState } from "react";
import { titleOf } from "../../../answers/metric";
import type { CatalogReply } from "../../../api/metrics";
import { applyPatches } from "../../../formula/syntax/diagnostic";
import { OPTION_KEYS, type OptionKey, writtenOptionName } from "../../../formula/syntax/reference-syntax";
import { setOptions, writtenValue } from "../../../formula/syntax/written-options";
import type { ReferenceView } from "../../../preview/messages";
import { applyToText, closeNow } from "../../state/workbench/edits";
import { useBench, useCatalog } from "../../state/workbench/workbench";
import { Code } from "../../ui/code";
import { Sheet } from "../../ui/dialog";
import { Choice, Field, Form } from "../../ui/form";
import { CompanyField } from "../picker/company-field";
import { type PeerChoices, usePeerChoices } from "../picker/use-peer-choices";

type Usual = [value: string, words: string][];

const OTHER = "\n";

function companyChoices({ metrics }: CatalogReply, { peers, groups }: PeerChoices): Usual {
  const relationships = metrics.filter(({ valueType }) => valueType === "Relationship");
  return [
    ["", "the same company"],
    ...peers,
    ...groups.map(([value, words]): Usual[number] => [value, `${words}, as a list`]),
    ...relationships.flatMap(
      ({ name }): Usual => [
        [`Related[${writtenOptionName(name)}]`, `${titleOf(name)} in that year, as a list`],
        [writtenOptionName(name), `${titleOf(name)} in the latest year, as a list`],
      ],
    ),
  ];
}

const YEARS: Usual = [
  ["", "the same year"],
  ["-1", "previous year"],
  ["-2", "two years before"],
  ["1", "next year"],
  ["latest", "the latest answer"],
  ["previous", "the last answer before this year's"],
  ["-2..0", "this year and the two before, as a list"],
  ["-4..0", "this year and the four before, as a list"],
  ["all", "all answers, as a list"],
];

const FILLS: Usual = [
  ["0", "use 0"],
  ["Unknown", 'let the formula see "Unknown"'],
  ["false", "let the formula see null"],
];

/** `only` says what becomes of Unknown too, so one list offers both options. */
const ONLY = "\nonly: ";
const UNKNOWN_CHOICES: Usual = [
  ["", "the result is Unknown"],
  [`${ONLY}known`, "leave out Unknown"],
  [`${ONLY}paired`, "leave out Unknown, and line up with the other paired lists"],
  ["no_result", "give no result"],
  ...FILLS,
];

function OptionRow({
  label,
  usual,
  other,
  value,
  onChange,
}: {
  label: string;
  usual: Usual;
  other: string;
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  const [isOther, setOther] = useState(() => !usual.some(([known]) => known === value));
  const choose = (chosen: string): void => {
    setOther(chosen === OTHER);
    onChange(chosen === OTHER ? "" : chosen);
  };
  return (
    <div className="fields">
      <Choice
        label={label}
        options={[...usual, [OTHER, `${other.toLowerCase()}…`]]}
        value={isOther ? OTHER : value}
        onChange={({ target }) => choose(target.value)}
      />
      {isOther && label === "Company" && (
        <CompanyField
          label={other}
          required
          value={value}
          onValue={(name) => onChange(/^(?:Related|Same)\b/.test(name) ? name : name.replaceAll(";", "&#59;"))}
        />
      )}
      {isOther && label !== "Company" && (
        <Field
          label={other}
          required
          placeholder={label === "Year" ? "2020, or -3..0" : "a number or text"}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </div>
  );
}

export function OptionsDialog({
  reference: { written, metric },
  text,
  onClose,
}: {
  reference: ReferenceView;
  text: string;
  onClose: () => void;
}): ReactNode {
  const bench = useBench();
  const catalog = useCatalog();
  const [values, setValues] = useState(
    () => Object.fromEntries(OPTION_KEYS.map((key) => [key, writtenValue(written, key)])) as Record<OptionKey, string>,
  );
  const patches = setOptions(
    written,
    Object.fromEntries(
      OPTION_KEYS.flatMap((key) => (values[key] === writtenValue(written, key) ? [] : [[key, values[key].trim()]])),
    ),
  );
  const peerChoices = usePeerChoices(values.company, (company) => {
    // Among many companies there is always an Unknown.
    const leavesOut = /^(?:all$|Same\[)/.test(company) && !values.unknown && !values.only;
    setValues({ ...values, company, ...(leavesOut && { only: "known" }) });
  });
  const setUnknown = (value: string): void =>
    setValues({
      ...values,
      ...(value.startsWith(ONLY) ? { only: value.slice(ONLY.length), unknown: "" } : { only: "", unknown: value }),
    });
  const bind = (key: OptionKey): { value: string; onChange: (value: string) => void } => ({
    value: values[key],
    onChange: (value) => setValues({ ...values, [key]: value }),
  });
  const apply = (): void => {
    closeNow(onClose);
    applyToText(bench, text, patches);
  };
  return (
    <Sheet title={`Options for ${titleOf(metric.name)}`} onClose={onClose}>
      <Form action="Apply" onSubmit={apply}>
        <OptionRow label="Year" usual={YEARS} other="Other years" {...bind("year")} />
        <OptionRow
          label="Company"
          usual={companyChoices(catalog, peerChoices)}
          other="One company"
          value={values.company}
          onChange={peerChoices.choose}
        />
        <OptionRow
          label="When Unknown"
          usual={UNKNOWN_CHOICES}
          other="Use another value"
          value={values.only ? ONLY + values.only.toLowerCase() : values.unknown}
          onChange={setUnknown}
        />
        <OptionRow
          label="When not researched"
          usual={[["", "give no result"], ["result_unknown", "the result is Unknown"], ...FILLS]}
          other="Use this value"
          {...bind("not_researched")}
        />
        <Code label="The reference" text={applyPatches(text.slice(0, written.to), patches).slice(written.from)} />
      </Form>
      {peerChoices.picker}
    </Sheet>
  );
}
