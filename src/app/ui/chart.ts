// What all charts share: their look, and shapes that the keyboard can reach.
import * as Plot from "@observablehq/plot";
import "./chart.css";

export const STYLE = { fontFamily: "inherit", fontSize: "11px", overflow: "visible" };

/** Makes a mark's shapes buttons. The arrow keys move among them, so that a chart is one stop for Tab. */
export function asButtons(labelOf: (index: number) => string, onChoose: (index: number) => void): Plot.RenderFunction {
  return (indexes, scales, values, dimensions, context, next) => {
    const group = next?.(indexes, scales, values, dimensions, context) ?? null;
    const shapes = [...(group?.children ?? [])] as SVGElement[];
    shapes.forEach((shape, at) => {
      const title = Object.assign(document.createElementNS(shape.namespaceURI, "title"), {
        textContent: labelOf(indexes[at]),
      });
      shape.append(title);
      shape.setAttribute("role", "button");
      shape.tabIndex = at ? -1 : 0;
      shape.onclick = () => onChoose(indexes[at]);
      shape.onkeydown = (event) => {
        const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Enter: 0, " ": 0 }[event.key];
        if (step === undefined) return;
        event.preventDefault();
        if (step) shapes[at + step]?.focus();
        else onChoose(indexes[at]);
      };
    });
    return group;
  };
}

export function drawChart(options: Plot.PlotOptions): Element {
  const chart = Plot.plot({ style: STYLE, ...options });
  // Plot names each group of shapes, which says nothing to someone who hears the page.
  for (const group of chart.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
  return chart;
}

export function drawInto(parent: HTMLElement | null, options: Plot.PlotOptions): void {
  parent?.replaceChildren(drawChart(options));
}
