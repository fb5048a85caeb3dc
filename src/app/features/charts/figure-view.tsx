import { type ReactNode, useEffect, useRef, useState } from "react";
import { messageOf } from "../../../answers/wording";
import { downloadName } from "../../../files/write/download-name";
import { notify } from "../../state/notices";
import { drawInto, STYLE } from "../../ui/chart";
import { CreditNote } from "../../ui/credit-note";
import { saveFile } from "../../ui/save-file";
import type { Figure } from "./figure";
import { figurePng, figureSvg } from "./figure-file";
import "./figure.css";

export function FigureView({ figure }: { figure: Figure }): ReactNode {
  const { title, notes, legend, credits, plot } = figure;
  const parent = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => setWidth(target.clientWidth));
    if (parent.current) observer.observe(parent.current);
    return () => observer.disconnect();
  }, []);
  useEffect(
    () => void (width && drawInto(parent.current, { style: { ...STYLE, fontSize: "12px" }, ...plot(width) })),
    [plot, width],
  );
  const save = async (format: "svg" | "png"): Promise<void> => {
    try {
      const picture =
        format === "svg" ? new Blob([figureSvg(figure)], { type: "image/svg+xml" }) : await figurePng(figure);
      saveFile(downloadName(title, `.${format}`), picture);
    } catch (thrown) {
      notify(`The picture could not be made: ${messageOf(thrown)}`, true);
    }
  };
  return (
    <figure className="stack report-figure" aria-label={title}>
      <div className="report-head">
        <div className="grow breaks">
          <h2>{title}</h2>
          <p className="muted">{notes.join(" ")}</p>
        </div>
        <span className="line">
          <button type="button" className="small" aria-label="Download SVG" onClick={() => save("svg")}>
            SVG
          </button>
          <button type="button" className="small" aria-label="Download PNG" onClick={() => save("png")}>
            PNG
          </button>
        </span>
      </div>
      {legend.length > 0 && (
        <ul className="line plain figure-legend" aria-label="Legend">
          {legend.map(({ label, colour }) => (
            <li key={label + colour}>
              <span style={{ background: colour }} />
              {label}
            </li>
          ))}
        </ul>
      )}
      <div className="chart" ref={parent} />
      <CreditNote credits={credits} />
    </figure>
  );
}
