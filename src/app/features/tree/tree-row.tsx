import { type CSSProperties, memo, type ReactNode, useCallback } from "react";
import { Link } from "wouter";
import { titleOf } from "../../../answers/metric";
import { counted, formatNumber } from "../../../answers/wording";
import { hasNoCode } from "../../../formula/forms/form";
import { setNumber } from "../../../formula/forms/patches";
import { formOf } from "../../state/workbench/drafted-catalog";
import { draftOf, memberNamed } from "../../state/workbench/members";
import { patchFormula } from "../../state/workbench/patching";
import { formKindOf, useBench, usePlan } from "../../state/workbench/workbench";
import { FormEditor } from "../forms/form-editor";
import { percentText, WeightControl } from "../forms/weight-control";
import type { TreeRow } from "./tree-rows";

/** Plain values only, so that a change to one weight draws only the rows that it changes. */
interface Props extends Omit<TreeRow, "part">, Partial<NonNullable<TreeRow["part"]>> {
  /** "Score", "Formula" and so on. Absent for a researched metric. */
  kind?: string;
  href?: string;
  isDraft: boolean;
  isHybrid: boolean;
  hasForm: boolean;
  unscored: number;
  known?: number;
  unknown?: number;
  /** The most companies that any input has an answer for. */
  companies: number;
  isOpen: boolean;
  isEdited: boolean;
  onToggle: (id: string, part: "rows" | "form") => void;
}

function InPlace({ name }: { name: string }): ReactNode {
  const member = usePlan((plan) => memberNamed(plan, name));
  const draft = member && draftOf(member);
  const kind = draft && (formKindOf(draft) ?? (hasNoCode(draft.text) ? "Rating" : undefined));
  return kind && <FormEditor draft={draft} kind={kind} />;
}

function Coverage({ known, unknown = 0, companies }: Pick<Props, "known" | "unknown" | "companies">): ReactNode {
  if (known === undefined || !companies) return null;
  const title = `${formatNumber(known)} known and ${formatNumber(unknown)} Unknown, of ${counted(companies, "company", "companies")}`;
  return (
    <span
      className="coverage-bar"
      title={title}
      style={{ "--share": `${(known / companies) * 100}%` } as CSSProperties}
    >
      {Math.floor((known / companies) * 100)}%
    </span>
  );
}

export const Row = memo(function Row(props: Props): ReactNode {
  const {
    id,
    name,
    depth,
    scored,
    kind,
    href,
    parent,
    index,
    weight,
    share,
    end,
    effective,
    isOpen,
    isEdited,
    onToggle,
  } = props;
  const { savedWeight } = props;
  const bench = useBench();
  const title = titleOf(scored ?? name) || "This draft";
  const setWeight = useCallback(
    (value: number): void => {
      const member = memberNamed(bench.plan.getState(), parent ?? "");
      const draft = member && draftOf(member);
      const form = draft && formOf(draft);
      if (draft && form?.kind === "rating")
        patchFormula(bench, draft, [setNumber(form.parts[index ?? 0].weight, value)]);
    },
    [bench, parent, index],
  );
  return (
    <>
      <tr className={props.hasRows ? "branch-row" : undefined}>
        <th scope="row" style={{ "--depth": depth } as CSSProperties}>
          <div className="tree-name">
            {props.hasRows ? (
              <button
                type="button"
                className="link fold"
                aria-expanded={isOpen}
                aria-label={`Inputs of ${title}`}
                onClick={() => onToggle(id, "rows")}
              />
            ) : (
              <span className="fold" />
            )}
            <span className="breaks grow" title={name}>
              {href ? <Link href={href}>{title}</Link> : title}{" "}
              {props.isDraft && <span className="badge warned">draft</span>}{" "}
              {savedWeight !== undefined && savedWeight !== weight && (
                <span className="badge warned">weight was {savedWeight}</span>
              )}{" "}
              {props.isHybrid && (
                <span className="badge" title="Overrides can take the place of its results">
                  hybrid
                </span>
              )}{" "}
              {props.isRepeat && <span className="badge">also above</span>}{" "}
              {props.unscored > 0 && (
                <span className="badge warned">{counted(props.unscored, "option")} without points</span>
              )}
            </span>
            {props.hasForm ? (
              <button
                type="button"
                className="quiet small has-menu"
                aria-expanded={isEdited}
                aria-label={`${kind} of ${title}`}
                onClick={() => onToggle(id, "form")}
              >
                {kind}
              </button>
            ) : (
              <small className="tree-kind">{kind ?? "Researched"}</small>
            )}
          </div>
        </th>
        <td className="number">
          {weight !== undefined &&
            (bench.readOnly ? (
              formatNumber(weight)
            ) : (
              <WeightControl title={title} weight={weight} end={end ?? 100} onChange={setWeight} />
            ))}
        </td>
        <td className="number muted share">{share !== undefined && percentText(share)}</td>
        <td className="number">{effective !== undefined && percentText(effective)}</td>
        <td className="number">
          <Coverage {...props} />
        </td>
      </tr>
      {isEdited && (
        <tr className="in-place">
          <td colSpan={5}>
            <InPlace name={name} />
          </td>
        </tr>
      )}
    </>
  );
});
