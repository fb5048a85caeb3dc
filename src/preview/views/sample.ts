// The selected company and year, with any answers that the person has changed to see what would happen.
import { titleOf } from "../../answers/metric";
import { listed, quoted } from "../../answers/wording";
import { MOST_TEST_VALUES, testInputsOf } from "../../calculate/explain/formula-tests";
import { runSamples, type SampleOutcome } from "../../calculate/explain/sample";
import { scopeOf } from "../../calculate/gather/gather";
import type { Input } from "../../calculate/gather/inputs";
import { withOnlyApplied } from "../../calculate/gather/only-given";
import { referenceKeys } from "../../calculate/gather/readings";
import { refusalFor } from "../../calculate/run/calculate";
import { peerMetricsOf } from "../../formula/syntax/company-option";
import { describeReference, type Reference } from "../../formula/syntax/references";
import type { Sandbox } from "../../sandbox/sandbox";
import type { Place, PreviewState, Sample, SampleInput } from "../messages";
import { distinctReferences, type Run, rowsOfCompany } from "../run/run";
import { describePeers, valuesIn } from "./peer-list";
import { supposedInputs } from "./sample-inputs";

const MOST_EDITED_PEERS = 12;

export interface Choice {
  /** Until the person chooses, the first row that the formula runs on. */
  place?: Place;
  /** By the key of the reference. */
  whatIf: Record<string, Input>;
  /** The test that these answers came from. */
  test?: string;
}

export function placeOf({ gathered, catalog }: Run, row: number): Place {
  return { company: catalog.companies.nameOf(gathered.companies[row]), year: gathered.years[row] };
}

function outOfScope({ catalog, edit: { applicability } }: Run, company: number, year: number): string | undefined {
  const { members, years } = scopeOf(catalog, applicability);
  if (!catalog.years.includes(year)) return `${year} is not among the known years, so there is no result.`;
  if (!years.includes(year)) return `The metric does not apply to ${year}, so there is no result.`;
  if (members && !members.has(company))
    return `The metric applies only to the group ${quoted(applicability.group ?? "")}, and this company is not in it.`;
  return undefined;
}

/** Where no row has a result, some company's answers still show why. */
function defaultPlace(run: Run): Place | undefined {
  const { gathered, catalog } = run;
  if (gathered.companies.length) return placeOf(run, gathered.runnable[0] ?? 0);
  const column = gathered.selections.find(({ column: { codes } }) => codes.length)?.column;
  return column && { company: catalog.companies.nameOf(column.companies[0]), year: column.years[0] };
}

export interface Sampled {
  sample: Sample;
  /** One for each reference; absent if the formula did not run to its end or to an error. */
  traceable?: Input[];
  series: PreviewState["series"];
}

/** A test may have been kept before a company was renamed or merged. */
function underTodaysKeys(whatIf: Choice["whatIf"], references: Reference[]): Choice["whatIf"] {
  const renamed = references.map(referenceKeys).flatMap(([today, ...former]) => {
    const used = today in whatIf ? undefined : former.find((key) => key in whatIf);
    return used === undefined ? [] : [[today, whatIf[used]]];
  });
  return renamed.length ? { ...whatIf, ...Object.fromEntries(renamed) } : whatIf;
}

export async function sampleOf(
  sandbox: Sandbox,
  run: Run,
  { place: chosen, whatIf: given, test }: Choice,
  order: Int32Array,
  signal: AbortSignal,
): Promise<Sampled | undefined> {
  const { gathered, catalog, program, references, outcomes } = run;
  // An old link may name a company that is gone.
  const isChosen = chosen !== undefined && catalog.companies.get(chosen.company) !== undefined;
  const place = isChosen ? chosen : (run.firstRows?.place ?? defaultPlace(run));
  const company = place && catalog.companies.get(place.company);
  if (!place || !company) return undefined;
  const whatIf = underTodaysKeys(given, program.references);
  const supposed = supposedInputs(run, company.id, place.year, whatIf);
  const values = supposed.map(({ value }) => value);
  const isWhatIf = Object.keys(whatIf).length > 0;
  // A list that has been read is as `only` leaves it, and a copy of it would have to cross into the sandbox again.
  const isTyped = program.references.some(({ only }, index) => only && references[index].key in whatIf);
  const inputs = isTyped ? withOnlyApplied(program.references, values) : values;
  const size = references.reduce((sum, { lists }, index) => sum + valuesIn(values[index], lists), 0);
  const reason = isWhatIf ? undefined : outOfScope(run, company.id, place.year);
  let outcome: SampleOutcome = { kind: "none", reason };
  try {
    if (!reason) [outcome] = await runSamples(sandbox, program, run.script, [inputs], run.scopeIsFixed, signal);
  } catch (thrown) {
    outcome = { kind: "none", reason: refusalFor(thrown, program, catalog).message };
  }
  const alone = program.references.find((_, index) => supposed[index].hasNoPeers);
  if (alone && !reason && outcome.kind === "none" && outcome.reason?.includes(describeReference(alone))) {
    const titles = listed(
      peerMetricsOf(alone.company).map(({ name }) => quoted(titleOf(name))),
      "or",
    );
    outcome = {
      kind: "none",
      reason: `The company has no known answer to ${titles}, so it has no peers, and there is no result.`,
    };
  }
  const rows = rowsOfCompany(run, company.id);
  const row = rows.find((at) => gathered.years[at] === place.year);
  return {
    sample: {
      company: company.name,
      year: place.year,
      isChosen,
      position: row === undefined ? -1 : order.indexOf(row),
      inputs: distinctReferences(run).map((index): SampleInput => {
        const { value, own } = supposed[index];
        const isPeers = gathered.selections[index].shared && Array.isArray(value);
        const peers = isPeers ? describePeers(value, program.references[index], own) : undefined;
        return {
          reference: references[index],
          value: peers && peers.size > MOST_EDITED_PEERS ? undefined : value,
          edited: references[index].key in whatIf,
          peers,
          override: run.overrides.inputs[index]?.readBy(gathered.selections[index], company.id, place.year),
        };
      }),
      outcome,
      override: test ? undefined : run.overrides.own?.at(company.id, place.year),
      test,
      isInScope: !reason,
      testInputs: size > MOST_TEST_VALUES ? undefined : testInputsOf(program.references, values),
    },
    traceable: outcome.reason ? undefined : inputs,
    series: outcomes && rows.map((at) => ({ year: gathered.years[at], outcome: outcomes.at(at) })),
  };
}
