// A figure as a picture of its own: dark on white whatever the theme, with its title, legend and credits inside.
import { creditLines } from "../../../answers/credits";
import { drawChart } from "../../ui/chart";
import { MOST_NAMED_FORMULAS } from "../../ui/credit-note";
import type { Figure } from "./figure";

const SVG = "http://www.w3.org/2000/svg";
const FONT = "Arial, Helvetica, sans-serif";
const INK = "#1b2328";
const MUTED = "#58636b";
const WIDTH = 900;
const MARGIN = 28;
const PNG_SCALE = 2;

function add(parent: Element, tag: string, attributes: Record<string, string | number> = {}, text = ""): Element {
  const element = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/** Lays text and shapes out from the top down. */
class Page {
  readonly svg = document.createElementNS(SVG, "svg");
  y = MARGIN - 6;
  private readonly ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;

  private widthOf(text: string, size: number, weight = 400): number {
    this.ruler.font = `${weight} ${size}px ${FONT}`;
    // The reader's program may have a wider font.
    return this.ruler.measureText(text).width * 1.04;
  }

  paragraph(text: string, size: number, fill: string, weight = 400): void {
    const lines = [""];
    for (const word of text.match(/\S{1,70}\s*/gu) ?? []) {
      if (this.widthOf(lines[lines.length - 1] + word, size, weight) > WIDTH - 2 * MARGIN) lines.push("");
      lines[lines.length - 1] += word;
    }
    for (const line of lines.filter(Boolean)) {
      this.y += size * 1.4;
      add(this.svg, "text", { x: MARGIN, y: this.y, fill, "font-size": size, "font-weight": weight }, line.trim());
    }
  }

  legend(entries: Figure["legend"]): void {
    let x = WIDTH;
    for (const { label, colour } of entries) {
      const width = this.widthOf(label, 12) + 32;
      if (x + width > WIDTH - MARGIN) {
        x = MARGIN;
        this.y += 19;
      }
      add(this.svg, "rect", { x, y: this.y - 10, width: 11, height: 11, rx: 2, fill: colour });
      add(this.svg, "text", { x: x + 16, y: this.y, fill: INK, "font-size": 12 }, label);
      x += width;
    }
  }

  /** As plain shapes in plain colours, which every program that places pictures reads. */
  chart(chart: Element): void {
    const group = add(this.svg, "g", {
      transform: `translate(${MARGIN} ${this.y + 12})`,
      fill: INK,
      "font-size": 12,
      "text-anchor": "middle",
    });
    group.append(...chart.querySelectorAll(":scope > :not(style)"));
    for (const shape of group.querySelectorAll("*")) {
      shape.removeAttribute("role");
      shape.removeAttribute("tabindex");
      for (const paint of ["fill", "stroke"])
        if (shape.getAttribute(paint) === "currentColor") shape.setAttribute(paint, INK);
    }
    this.y += Number(chart.getAttribute("height")) + 18;
  }
}

export function figureSvg({ title, notes, legend, credits, plot }: Figure): string {
  const page = new Page();
  const { svg } = page;
  add(svg, "title", {}, title);
  add(svg, "desc", {}, creditLines(credits).join("\n"));
  const paper = add(svg, "rect", { width: WIDTH, fill: "#fff" });
  page.paragraph(title, 18, INK, 700);
  page.y += 2;
  page.paragraph(notes.join(" "), 12, MUTED);
  page.y += 4;
  page.legend(legend);
  page.chart(drawChart(plot(WIDTH - 2 * MARGIN)));
  for (const line of creditLines(credits, MOST_NAMED_FORMULAS * 3)) page.paragraph(line, 10, MUTED);
  const height = Math.ceil(page.y + MARGIN - 4);
  paper.setAttribute("height", String(height));
  for (const [name, value] of Object.entries({
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
    "font-family": FONT,
  }))
    svg.setAttribute(name, String(value));
  // XML has no way to write these, and one in a name would spoil the file.
  return new XMLSerializer().serializeToString(svg).replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

export async function figurePng(figure: Figure): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figureSvg(figure))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
