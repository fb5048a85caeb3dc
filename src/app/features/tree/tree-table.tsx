import { keepPreviousData } from "@tanstack/react-query";
import { type ReactNode, useCallback, useMemo, useRef, useState } from "react";
import { formatNumber } from "../../../answers/wording";
import type { Coverage } from "../../../api/metrics";
import { optionsWithoutPoints } from "../../../formula/forms/rubric";
import { notify } from "../../state/notices";
import { metricPath } from "../../state/paths";
import { useGet } from "../../state/queries";
import { formOf } from "../../state/workbench/drafted-catalog";
import { draftOf, memberNamed } from "../../state/workbench/members";
import { undoPatch } from "../../state/workbench/patching";
import { formKindOf, useBench, useCatalog, usePlan, usePreview } from "../../state/workbench/workbench";
import { ViewSwitch } from "../forms/view-switch";
import { Row } from "./tree-row";
import { type TreeRow, treeRows } from "./tree-rows";
import "./tree.css";

/** A larger tree starts with only its first level open. */
const MOST_ROWS_OPEN = 60;

/** The year of the ranking, also while that is not in view. */
function useYear(): number | undefined {
  const ranked = usePreview(({ comparison }) => comparison?.year);
  const last = useRef(ranked);
  last.current = ranked ?? last.current;
  const { years } = useCatalog();
  return last.current ?? years.at(-1);
}

export function TreeTable(): ReactNode {
  const bench = useBench();
  const { readOnly } = bench;
  const plan = usePlan((state) => state);
  const rows = treeRows(plan);
  const year = useYear();
  const counts = useGet<Coverage>(`/api/coverage?year=${year}`, {
    enabled: year !== undefined,
    placeholderData: keepPreviousData,
  }).data;
  const coverage = useMemo(() => counts && new Map(counts.map((entry) => [entry.name, entry])), [counts]);
  const [opensAll, setOpensAll] = useState(rows.length <= MOST_ROWS_OPEN);
  const [toggled, setToggled] = useState<ReadonlySet<string>>(new Set());
  const onToggle = useCallback((id: string, part: string) => {
    setToggled((before) => {
      const now = new Set(before);
      if (!now.delete(part + id)) now.add(part + id);
      return now;
    });
  }, []);
  const isOpen = ({ id }: TreeRow): boolean => (opensAll || id === "") !== toggled.has(`rows${id}`);
  const leafOf = ({ name, scored }: TreeRow): string | undefined =>
    scored ?? (plan.catalog.metrics.get(name)?.isFormula ? undefined : name);
  const countsOf = (row: TreeRow): Coverage[number] | undefined => {
    const name = row.depth || row.scored ? leafOf(row) : undefined;
    return name && coverage ? (coverage.get(name) ?? { name, known: 0, unknown: 0 }) : undefined;
  };
  const companies = Math.max(0, ...rows.map(countsOf).map((entry) => (entry ? entry.known + entry.unknown : 0)));

  let closedAt = Number.POSITIVE_INFINITY;
  const shown = rows.filter((row) => {
    if (row.depth > closedAt) return false;
    closedAt = isOpen(row) ? Number.POSITIVE_INFINITY : row.depth;
    return true;
  });
  const drawn = (row: TreeRow): ReactNode => {
    const { part, ...rest } = row;
    const member = memberNamed(plan, row.name);
    const draft = member && draftOf(member);
    const form = draft && formOf(draft);
    const formKind = draft && formKindOf(draft);
    const isFormula = !row.depth || plan.catalog.metrics.get(row.name)?.isFormula;
    const { known, unknown } = countsOf(row) ?? {};
    return (
      <Row
        key={row.id}
        {...rest}
        {...part}
        kind={member ? (formKind ?? (isFormula ? "Formula" : undefined)) : "No such metric"}
        href={row.depth && member && !readOnly ? (member.draft?.path ?? metricPath(row.name)) : undefined}
        isDraft={row.depth > 0 && member?.draft !== undefined}
        isHybrid={Boolean(draft?.hybrid)}
        hasForm={formKind !== undefined}
        unscored={
          form?.kind === "rubric"
            ? optionsWithoutPoints(form, plan.catalog.metrics.get(member?.uses[0] ?? "")?.options).length
            : 0
        }
        known={known}
        unknown={unknown}
        companies={companies}
        isOpen={isOpen(row)}
        isEdited={toggled.has(`form${row.id}`)}
        onToggle={onToggle}
      />
    );
  };
  const undo = (): void => {
    const step = undoPatch(bench);
    const name = step?.name || "this draft";
    if (!step) notify("There is nothing to undo.");
    else if (step.isUndone) notify(`Took back the last change to ${name}.`);
    else notify(`The text of ${name} has changed in another way since, so it stays as it is.`);
  };
  const foldAll = (): void => {
    setOpensAll(!opensAll);
    setToggled(new Set());
  };
  return (
    <>
      <div className="line toolbar">
        <ViewSwitch />
        {!readOnly && (
          <button type="button" className="quiet" onClick={undo}>
            Undo
          </button>
        )}
        <button type="button" className="quiet" onClick={foldAll}>
          {opensAll ? "Close all" : "Open all"}
        </button>
        <small className="grow wraps number">
          {companies > 0 &&
            `Coverage: known answers in ${year}, against the fullest input's ${formatNumber(companies)}`}
        </small>
      </div>
      <div className="tree-scroller" tabIndex={readOnly ? 0 : undefined}>
        <table className="form-table tree" aria-label="Tree">
          <thead>
            <tr>
              <th>Metric</th>
              <th className="number">Weight</th>
              <th className="number share" title="Its share of the rating above it">
                Share
              </th>
              <th
                className="number"
                title="Its share of the top result, from all its places in the tree, where no input is missing"
              >
                Effective
              </th>
              <th className="number">Coverage</th>
            </tr>
          </thead>
          <tbody>{shown.map(drawn)}</tbody>
        </table>
        {rows.length === 1 && !rows[0].scored && (
          <p className="empty">Nothing lies beneath it yet. Give it some inputs, in its form or its text.</p>
        )}
      </div>
    </>
  );
}
