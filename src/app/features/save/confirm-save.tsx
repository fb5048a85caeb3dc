import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { counted } from "../../../answers/wording";
import type { FormulaContent, FormulaVersion, Impact, Proposed, Saved } from "../../../api/formulas";
import { ApiError, formulaApi, request } from "../../../api/request";
import { contentOf, sameContent } from "../../state/drafts/draft";
import { notify } from "../../state/notices";
import { metricPath, reviewPath } from "../../state/paths";
import { useCalculation, useChange, useSession } from "../../state/queries";
import { Code } from "../../ui/code";
import { Check, Field } from "../../ui/form";
import { Sentences } from "../../ui/sentences";
import { Problem } from "../../ui/states";
import { ImpactView } from "../changes/impact";
import { ServerProgress } from "../changes/server-progress";

interface Props {
  name: string;
  content: FormulaContent;
  baseVersion: number;
  note: string;
  onNote?: (note: string) => void;
  /** Reasons, known already, why it can't be confirmed. */
  refusals?: string[];
  /** What is doubtful about it, to be seen once more. */
  warnings?: string[];
  /** The preview's counts, shown until the server's are here. */
  counts?: string;
  /** What to show when the formula has changed meanwhile. */
  conflict?: (message: string, current?: FormulaVersion) => ReactNode;
  onSaved: () => void;
  onCancel: () => void;
}

function reasonsIn(error: Error | null): string[] {
  const diagnostics = error instanceof ApiError ? error.details.diagnostics : undefined;
  return diagnostics?.map(({ line, message }) => `Line ${line}: ${message}`) ?? (error ? [error.message] : []);
}

export function ConfirmSave({
  name,
  content,
  baseVersion,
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
  const [acknowledged, acknowledge] = useState(0);
  const body = { ...contentOf(content), baseVersion };
  const preview = useCalculation<Impact>("POST", `${formulaApi(name)}/impact`, body, { enabled: !refusals.length });
  const impact = preview.error ? undefined : preview.data;

  const send = async (): Promise<Pick<Saved, "name" | "version"> | Proposed> => {
    try {
      return await request("PUT", formulaApi(name), { ...body, note, maxFailures: acknowledged });
    } catch (thrown) {
      if (!(thrown instanceof ApiError)) throw thrown;
      // An earlier try may have arrived although its reply did not.
      const { current } = thrown.details;
      if (current && sameContent(current, content)) return current;
      if (thrown.status === 422) void preview.refetch();
      throw thrown;
    }
  };
  const save = useChange(send, (reply) => {
    onSaved();
    notify(
      "proposal" in reply
        ? "Sent for review. It counts once a reviewer approves it."
        : `Saved as version ${reply.version}, and calculated.`,
    );
    navigate("proposal" in reply ? reviewPath(reply.proposal) : metricPath(reply.name));
  });

  const error = preview.error ?? save.error;
  if (conflict && error instanceof ApiError && error.status === 409)
    return conflict(error.message, error.details.current);
  const open = impact?.toAcknowledge ?? 0;
  const mayConfirm = impact !== undefined && !refusals.length && acknowledged >= open && !save.isPending;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (mayConfirm) save.mutate();
      }}
    >
      <Code label="Text to be stored" text={content.text} />
      {warnings.length > 0 && (
        <div className="notice warned">
          <b>{counted(warnings.length, "warning")}</b>
          <Sentences items={[...new Set(warnings)].slice(0, 10)} />
        </div>
      )}
      {!impact && counts && <b>{counts}</b>}
      {(preview.isFetching || save.isPending) && <ServerProgress task="Calculating on the server" />}
      {impact && <ImpactView impact={impact} openFirst={baseVersion > 0} />}
      {[...new Set([...refusals, ...reasonsIn(error)])].map((reason) => (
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
            checked={acknowledged >= open}
            onChange={({ target }) => acknowledge(target.checked ? open : 0)}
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
