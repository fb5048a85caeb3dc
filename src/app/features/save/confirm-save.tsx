import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { NameIndex, nameKey } from "../../../answers/names";
import { counted, someOf } from "../../../answers/wording";
import { proposedFormula, sameContent } from "../../../api/content";
import type { FormulaVersion, Impact, Proposed, Saved } from "../../../api/formulas";
import type { ProposedFormula } from "../../../api/proposals";
import { ApiError, request } from "../../../api/request";
import { notify } from "../../state/notices";
import { metricPath, reviewPath } from "../../state/paths";
import { useCalculation, useChange, useSession } from "../../state/queries";
import { Code } from "../../ui/code";
import { Folded } from "../../ui/folded";
import { Check, Field } from "../../ui/form";
import { Sentences } from "../../ui/sentences";
import { Problem } from "../../ui/states";
import { ImpactView, inMetric } from "../changes/impact";
import { ServerProgress } from "../changes/server-progress";

type Reply = Pick<Saved, "name" | "version"> | Proposed;

interface Props {
  /** They are saved as one. */
  formulas: ProposedFormula[];
  /** The pending proposal that they replace. */
  proposal?: number;
  /** The metric to go to afterwards, if it is not the first formula's. */
  landing?: string;
  /** Stands beneath the texts, and can't be changed while they are being saved. */
  children?: ReactNode;
  note: string;
  onNote?: (note: string) => void;
  /** Reasons, known already, why it can't be confirmed. */
  refusals?: string[];
  /** What is doubtful about it, to be seen once more. */
  warnings?: string[];
  /** The preview's counts, shown until the server's are here. */
  counts?: string;
  /** What to show when the formula has changed meanwhile. */
  conflict?: (message: string, name: string, current?: FormulaVersion) => ReactNode;
  onSaved: () => void;
  onCancel: () => void;
}

function Texts({ formulas }: Pick<Props, "formulas">): ReactNode {
  if (formulas.length === 1) return <Code label="Text to be stored" text={formulas[0].text} />;
  return (
    <Folded
      summary={<b>The texts of the {counted(formulas.length, "formula")}, which are saved together or not at all</b>}
    >
      {formulas.map(({ name, text, baseVersion }) => (
        <Folded key={name} summary={`${name}, ${baseVersion ? "changed" : "new"}`}>
          <Code label={`Text of ${name}`} text={text} />
        </Folded>
      ))}
    </Folded>
  );
}

function reasonsIn(error: Error | null, formulas: ProposedFormula[]): string[] {
  // A line is of the one text in view, unless it is said whose it is.
  const isInView = (metric = ""): boolean => formulas.length === 1 && nameKey(metric) === nameKey(formulas[0].name);
  const diagnostics = error instanceof ApiError ? error.details.diagnostics : undefined;
  return (
    diagnostics?.map(
      ({ metric, line, message }) => `${isInView(metric) ? "" : inMetric(metric)}Line ${line}: ${message}`,
    ) ?? (error ? [error.message] : [])
  );
}

export function ConfirmSave({
  formulas,
  proposal,
  landing,
  children,
  note: firstNote,
  onNote,
  refusals = [],
  warnings = [],
  counts,
  conflict,
  onSaved,
  onCancel,
}: Props): ReactNode {
  const { hasAccounts } = useSession();
  const [, navigate] = useLocation();
  const [note, setNote] = useState(firstNote);
  const [acknowledged, acknowledge] = useState<Impact>();
  const body = { formulas: formulas.map((formula) => ({ hybrid: false, ...proposedFormula(formula) })), proposal };
  const preview = useCalculation<Impact>("POST", "/api/formulas/impact", body, { enabled: !refusals.length });
  const impact = preview.error ? undefined : preview.data;
  const open = impact?.toAcknowledge ?? 0;
  // Another choice of formulas has other failing rows, which nobody has acknowledged yet.
  const isAcknowledged = open === 0 || acknowledged === impact;

  const send = async (): Promise<Reply> => {
    try {
      return await request("PUT", "/api/formulas", { ...body, note: note || undefined, maxFailures: open });
    } catch (thrown) {
      if (!(thrown instanceof ApiError)) throw thrown;
      // An earlier try may have arrived although its reply did not.
      const stored = thrown.details.current
        ? new NameIndex(await request<FormulaVersion[]>("GET", "/api/formulas"))
        : undefined;
      const isThere = (formula: ProposedFormula): boolean => {
        const current = stored?.get(formula.name);
        return current !== undefined && sameContent(current, formula);
      };
      if (formulas.every(isThere)) return stored?.get(formulas[0].name) as FormulaVersion;
      if (thrown.status === 422) void preview.refetch();
      throw thrown;
    }
  };
  const save = useChange<string, Reply>(send, (reply) => {
    onSaved();
    notify(
      "proposal" in reply
        ? "Sent for review. It counts once a reviewer approves it."
        : formulas.length > 1
          ? `Saved ${counted(formulas.length, "formula")}, and calculated them.`
          : `Saved as version ${reply.version}, and calculated.`,
    );
    navigate("proposal" in reply ? reviewPath(reply.proposal) : metricPath(landing ?? reply.name));
  });

  // A failed try says nothing about another choice of formulas.
  const choice = JSON.stringify(formulas.map(({ name }) => name));
  const error = preview.error ?? (save.variables === choice ? save.error : null);
  if (conflict && error instanceof ApiError && error.status === 409 && error.details.name)
    return conflict(error.message, error.details.name, error.details.current);
  const sent = new NameIndex(formulas);
  const staying = impact?.formulas.filter((name) => !sent.get(name)) ?? [];
  const mayConfirm = impact !== undefined && !refusals.length && isAcknowledged && !save.isPending;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (mayConfirm) save.mutate(choice);
      }}
    >
      <Texts formulas={formulas} />
      {children && (
        <div className="stack" inert={save.isPending}>
          {children}
        </div>
      )}
      {staying.length > 0 && (
        <p className="notice warned">
          This revises a pending proposal of yours. Its changes to {someOf(staying)} stay in it as they were proposed,
          and are counted below. To change or drop those, open the proposal and press Revise.
        </p>
      )}
      {warnings.length > 0 && (
        <div className="notice warned">
          <b>{counted(warnings.length, "warning")}</b>
          <Sentences items={[...new Set(warnings)].slice(0, 10)} />
        </div>
      )}
      {!impact && formulas.length === 1 && counts && <b>{counts}</b>}
      {(preview.isFetching || save.isPending) && <ServerProgress task="Calculating on the server" />}
      {impact && <ImpactView impact={impact} openFirst={formulas[0].baseVersion > 0} />}
      {[...new Set([...refusals, ...reasonsIn(error, formulas)])].map((reason) => (
        <Problem key={reason} error={reason} />
      ))}
      <Field
        label="Reason for the change"
        hint="Optional. It is kept in the history."
        maxLength={2000}
        value={note}
        onChange={({ target }) => {
          setNote(target.value);
          onNote?.(target.value);
        }}
      />
      <div className="line actions">
        {open > 0 && (
          <Check
            checked={isAcknowledged}
            onChange={({ target }) => acknowledge(target.checked ? impact : undefined)}
            label={`I acknowledge that ${open === impact?.counts.failed ? counted(open, "failing row") : "the failing rows and broken formulas above"} will have no answer.`}
          />
        )}
        <small className="grow">
          {hasAccounts ? "Confirming sends it to a reviewer." : "Confirming changes the stored answers at once."}
        </small>
        {preview.error instanceof ApiError && preview.error.status !== 422 && (
          <button type="button" onClick={() => preview.refetch()}>
            Try again
          </button>
        )}
        <button type="button" onClick={onCancel}>
          Go back
        </button>
        <button type="submit" className="primary" disabled={!mayConfirm}>
          Confirm
        </button>
      </div>
    </form>
  );
}
