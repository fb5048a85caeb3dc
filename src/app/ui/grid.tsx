// A table of any length that draws only the rows in view, and scrolls by whole rows as a spreadsheet does.
// Windowing libraries give every row its own pixels, and a million rows are taller than Firefox lets an element be.
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import type { Sort } from "../../preview/messages";
import { headerText, needsTwoLines } from "./column-widths";
import { cellStyles, type GridColumn, guessedWidth, leastTableWidth } from "./grid-layout";
import { useNumberRoom } from "./use-number-room";
import { getParameter } from "./use-parameter";
import "./grid.css";

export type { GridColumn };

export interface GridRow {
  position: number;
  cells: ReactNode[];
}

interface GridProps {
  label: string;
  columns: GridColumn[];
  total: number;
  /** The rows that were last asked for. */
  rows: GridRow[];
  onWindow: (first: number, count: number) => void;
  sort?: Sort;
  onSort?: (sort: Sort | undefined) => void;
  selected?: number;
  onSelect?: (position: number) => void;
  /** When this changes, the table goes back to its top. */
  resetKey?: string;
  /** Stands in place of the rows when there are none. */
  empty?: ReactNode;
}

const ROW_PIXELS = 28;
const TWO_LINE_PIXELS = 40;
const MOST_PIXELS = 8_000_000;

function Header({
  column: { id, label, note, className },
  style,
  sort,
  onSort,
}: { column: GridColumn; style: CSSProperties } & Pick<GridProps, "sort" | "onSort">): ReactNode {
  const direction = sort?.column === id ? (sort.descending ? "descending" : "ascending") : undefined;
  const text = (
    <span className="header-text">
      {headerText(label)} {note && <span className="muted">{note}</span>}
    </span>
  );
  const next = direction === "descending" ? undefined : { column: id, descending: direction === "ascending" };
  return (
    <th scope="col" className={className} style={style} aria-sort={direction} title={label}>
      {onSort ? (
        <button type="button" onClick={() => onSort(next)}>
          {text}
        </button>
      ) : (
        text
      )}
    </th>
  );
}

export function Grid({
  label,
  columns,
  total,
  rows,
  onWindow,
  sort,
  onSort,
  selected = -1,
  onSelect,
  resetKey,
  empty,
}: GridProps): ReactNode {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  const [width, setWidth] = useState(0);
  const body = useRef<HTMLTableSectionElement>(null);
  const guessed = columns.map((column) => guessedWidth(column, width));
  const forNumbers = useNumberRoom(
    body,
    columns.map((column) => column.id + column.label).join(),
    `${width} ${guessed}`,
  );
  const styles = cellStyles(columns, guessed, forNumbers, width);
  const headerPixels = needsTwoLines(columns) ? TWO_LINE_PIXELS : ROW_PIXELS;
  const fits = Math.max(1, Math.floor((height - headerPixels) / ROW_PIXELS));
  const lastFirst = Math.max(0, total - fits);
  const pixelsPerRow = Math.min(ROW_PIXELS, MOST_PIXELS / Math.max(1, lastFirst));
  const firstInView = (): number => Math.min(lastFirst, Math.round((scroller.current?.scrollTop ?? 0) / pixelsPerRow));
  const report = (): void => onWindow(firstInView(), fits + 1);
  const reveal = (position: number): void => {
    const first = Math.min(position, Math.max(firstInView(), position - fits + 1));
    if (position >= 0 && first !== firstInView()) scroller.current?.scrollTo({ top: first * pixelsPerRow });
  };
  const onResized = useEffectEvent(report);
  const onSelected = useEffectEvent(reveal);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => {
      setHeight(target.clientHeight);
      setWidth(target.clientWidth);
    });
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => void (height && total >= 0 && onResized()), [height, total]);
  useEffect(() => void (resetKey !== undefined && scroller.current?.scrollTo({ top: 0 })), [resetKey]);
  // Sorting moves the selected row too, and then the table should stay where it is.
  const lastSelected = useRef(selected);
  useEffect(() => {
    if (Math.abs(selected - lastSelected.current) === 1) onSelected(selected);
    lastSelected.current = selected;
  }, [selected]);

  // A row that the address names is brought into view, once, and after Back the keys go on from it.
  const isPlaced = useRef(false);
  const onPlaced = useEffectEvent((): void => {
    isPlaced.current = true;
    if (getParameter("row") && document.activeElement === document.body)
      scroller.current?.querySelector("table")?.focus({ preventScroll: true });
    if (selected < firstInView() || selected >= firstInView() + fits)
      scroller.current?.scrollTo({ top: (selected - (fits >> 1)) * pixelsPerRow });
  });
  useEffect(
    () => void (!isPlaced.current && height && selected >= 0 && selected < total && onPlaced()),
    [height, selected, total],
  );

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter" && event.target === event.currentTarget)
      event.currentTarget.querySelector<HTMLElement>('[aria-selected="true"] a[tabindex="-1"]')?.click();
    const from = selected < 0 || !onSelect ? firstInView() - (event.key === "ArrowDown" && onSelect ? 1 : 0) : selected;
    const to = {
      ArrowDown: from + 1,
      ArrowUp: from - 1,
      PageDown: from + fits,
      PageUp: from - fits,
      Home: 0,
      End: total,
    }[event.key];
    if (to === undefined || !total) return;
    event.preventDefault();
    const position = Math.max(0, Math.min(total - 1, to));
    if (!onSelect) scroller.current?.scrollTo({ top: position * pixelsPerRow });
    else {
      reveal(position);
      onSelect(position);
    }
  };

  return (
    <div
      className="grid"
      ref={scroller}
      onScroll={({ currentTarget }) => {
        currentTarget.toggleAttribute("data-scrolled-aside", currentTarget.scrollLeft > 0);
        report();
      }}
    >
      <div style={{ height: height + lastFirst * pixelsPerRow }}>
        <div className="grid-window" style={{ height }}>
          <table
            // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: a grid is a table whose rows can be chosen
            role="grid"
            aria-label={label}
            aria-rowcount={total + 1}
            aria-activedescendant={rows.some(({ position }) => position === selected) ? `${id}-${selected}` : undefined}
            tabIndex={0}
            onKeyDown={onKeyDown}
            style={{ minWidth: leastTableWidth(guessed, styles) }}
          >
            <thead>
              <tr aria-rowindex={1} className={headerPixels > ROW_PIXELS ? "two-lines" : undefined}>
                {columns.map((column, index) => (
                  <Header key={column.id} column={column} style={styles[index]} sort={sort} onSort={onSort} />
                ))}
              </tr>
            </thead>
            <tbody ref={body}>
              {rows.map(({ position, cells }) => (
                <tr
                  key={position}
                  id={`${id}-${position}`}
                  aria-rowindex={position + 2}
                  aria-selected={onSelect && position === selected}
                  // Ahead of a link in the row, which leaves the page.
                  onClickCapture={() => onSelect?.(position)}
                >
                  {columns.map((column, index) => (
                    <td key={column.id} className={column.className} style={styles[index]}>
                      {cells[index]}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
          {!total && empty && <div className="empty">{empty}</div>}
        </div>
      </div>
    </div>
  );
}

/** For a grid whose items are all at hand. */
export function useWindow<Item>(
  items: readonly Item[],
  cellsOf: (item: Item) => ReactNode[],
): Pick<GridProps, "rows" | "total" | "onWindow"> & { end: number } {
  const [[first, count], setWindow] = useState([0, 20]);
  return {
    total: items.length,
    end: first + count,
    rows: items.slice(first, first + count).map((item, index) => ({ position: first + index, cells: cellsOf(item) })),
    onWindow: (from, length) => setWindow([from, length]),
  };
}
