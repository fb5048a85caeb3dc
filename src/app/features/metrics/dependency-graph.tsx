// What a metric uses on the left, and what uses it on the right.

import type { MouseEvent, ReactNode } from "react";
import { useLocation } from "wouter";
import { designerOf, titleOf } from "../../../answers/metric";
import { shortened } from "../../../answers/wording";
import type { MetricDetail } from "../../../api/metrics";
import { answerPath, metricPath } from "../../state/paths";
import { hrefOf } from "../../ui/address";
import { rowFrom, useParameter } from "../../ui/use-parameter";
import "./dependency-graph.css";

const BOX = { width: 260, height: 42, step: 52 };
const COLUMN_X = [10, 360, 710];
const TOP = 30;

function Box({ name, isFormula, x, y }: { name: string; isFormula?: boolean; x: number; y: number }): ReactNode {
  return (
    <g transform={`translate(${x} ${y})`} className={isFormula ? "is-formula" : undefined}>
      <title>{name}</title>
      <rect width={BOX.width} height={BOX.height} rx={7} />
      <text x={10} y={16} className="caption">
        {shortened(designerOf(name), 30)} · {isFormula ? "formula" : "researched"}
      </text>
      <text x={10} y={33}>
        {shortened(titleOf(name), 36)}
      </text>
    </g>
  );
}

export function DependencyGraph({ detail: { metric, uses, usedBy } }: { detail: MetricDetail }): ReactNode {
  const [, navigate] = useLocation();
  const place = rowFrom(useParameter("row")[0]);
  if (!uses.length && !usedBy.length) return <p className="empty">No formula uses this metric yet.</p>;
  const rows = Math.max(uses.length, usedBy.length);
  const yOf = (index: number, count: number): number =>
    TOP + (index + (Math.min(rows, 7) - Math.min(count, 7)) / 2) * BOX.step;
  const middle = yOf(0, 1);
  const arrow = (column: number, fromY: number, toY: number): ReactNode => {
    const from = COLUMN_X[column] + BOX.width;
    const to = COLUMN_X[column + 1] - 4;
    const half = BOX.height / 2;
    return (
      <path
        d={`M${from} ${fromY + half}C${(from + to) / 2} ${fromY + half} ${(from + to) / 2} ${toY + half} ${to} ${toY + half}`}
        markerEnd="url(#arrow)"
      />
    );
  };
  const side = (neighbours: MetricDetail["uses"], column: number, caption: string): ReactNode =>
    neighbours.map((neighbour, index) => {
      const y = yOf(index, neighbours.length);
      const href = place ? `${answerPath(neighbour.name, place)}&tab=links` : `${metricPath(neighbour.name)}?tab=links`;
      const open = (event: MouseEvent): void => {
        if (event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        navigate(href);
      };
      return (
        <g key={neighbour.name}>
          {index === 0 && (
            <text x={COLUMN_X[column]} y={y - 8} className="caption">
              {caption}
            </text>
          )}
          {column ? arrow(1, middle, y) : arrow(0, y, middle)}
          <a href={hrefOf(href)} onClick={open}>
            <Box {...neighbour} x={COLUMN_X[column]} y={y} />
          </a>
        </g>
      );
    });
  return (
    <div className="padded">
      <svg className="graph" viewBox={`0 0 980 ${TOP + rows * BOX.step}`} aria-label="Dependencies">
        <marker id="arrow" viewBox="0 0 8 8" refX={6} refY={4} markerWidth={7} markerHeight={7} orient="auto">
          <path d="M0 0L8 4L0 8z" />
        </marker>
        {side(uses, 0, "Uses")}
        <Box name={metric.name} isFormula={metric.isFormula} x={COLUMN_X[1]} y={middle} />
        {side(usedBy, 2, "Used by")}
      </svg>
    </div>
  );
}
