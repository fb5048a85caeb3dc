// Keeps a grid from cutting a number: "1,234…" reads as another one. A column's width is a guess from its count of
// characters, and fonts differ, so the numbers are measured as they are drawn.
import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { PADDING_PIXELS } from "./column-widths";

/** Pixels by the column's position. */
export type LeastWidths = Record<number, number | undefined>;

const NUMBER = /^[+−-]?\d[\d,.]{0,40}(?:e[+-]\d+)?%?$/;
/** The "…" for text after a number would otherwise cover its last digits. */
const ELLIPSIS_PIXELS = 16;

function lastNumberIn(cell: Element): Node | undefined {
  const texts = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
  let last: Node | undefined;
  while (texts.nextNode()) if (NUMBER.test(texts.currentNode.nodeValue ?? "")) last = texts.currentNode;
  return last;
}

function boxOfContents(node: Node): DOMRect {
  const range = document.createRange();
  range.selectNodeContents(node);
  return range.getBoundingClientRect();
}

function widthUpTo(number: Node, cell: Element): number {
  const content = boxOfContents(number).right - boxOfContents(cell).left;
  const standsAlone = number.nodeValue === cell.textContent;
  return Math.ceil(content + (standsAlone ? 0 : ELLIPSIS_PIXELS) + PADDING_PIXELS);
}

/**
 * The widths that the columns with a cut number need. Measuring costs a layout, so a cell is passed over if one of its
 * shape is in `measured`: all digits are equally wide, so 12.5 and 98.7 both have the shape 00.0.
 */
function widthsForCutNumbers(body: HTMLTableSectionElement, measured: Set<string>): LeastWidths {
  const widths: LeastWidths = {};
  for (const cell of body.querySelectorAll("td")) {
    const shape = `${cell.cellIndex} ${cell.textContent.replace(/\d/g, "0")}`;
    const number = measured.has(shape) ? undefined : lastNumberIn(cell);
    if (!number) continue;
    measured.add(shape);
    const isHidden = cell.offsetWidth === 0;
    const needed = isHidden ? 0 : widthUpTo(number, cell);
    if (needed > cell.offsetWidth) widths[cell.cellIndex] = Math.max(needed, widths[cell.cellIndex] ?? 0);
  }
  return widths;
}

/**
 * Columns only grow, so that they stand still while rows scroll by. They start afresh when `columnsKey` changes.
 * `layoutKey` changes with anything else that moves their edges.
 */
export function useNumberRoom(
  body: RefObject<HTMLTableSectionElement | null>,
  columnsKey: string,
  layoutKey: string,
): LeastWidths {
  const [widened, setWidened] = useState<{ columnsKey: string; widths: LeastWidths }>();
  const widths = widened?.columnsKey === columnsKey ? widened.widths : {};
  const measured = useRef({ key: "", shapes: new Set<string>() });
  useLayoutEffect(() => {
    // One column's gain may be another's loss, so all are measured again.
    const key = JSON.stringify([columnsKey, layoutKey, widths]);
    if (measured.current.key !== key) measured.current = { key, shapes: new Set() };
    const needed = body.current ? widthsForCutNumbers(body.current, measured.current.shapes) : {};
    const growing = Object.entries(needed).filter(([at, width = 0]) => width > (widths[Number(at)] ?? 0));
    if (growing.length) setWidened({ columnsKey, widths: { ...widths, ...Object.fromEntries(growing) } });
  });
  return widths;
}
