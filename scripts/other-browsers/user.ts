// What a user does and sees, in any browser. Each step waits for the page, so that a slow machine only takes longer.
import { deepStrictEqual, ok } from "node:assert";
import type { Driver } from "./driver";
import { eventually } from "./wait";

export const link = (name: string): string => `//a[normalize-space()="${name}"]`;
export const button = (name: string): string => `//button[normalize-space()="${name}"][not(@disabled)]`;
export const labelled = (name: string): string => `//*[@aria-label="${name}"]`;

/** In the page. */
function textsAt(xpath: string): string[] {
  const found = document.evaluate(xpath, document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  return Array.from({ length: found.snapshotLength }, (_, index) => {
    const node = found.snapshotItem(index);
    const parts = node instanceof HTMLTableRowElement ? [...node.cells] : [node];
    return parts.map((part) => part?.textContent).join(" | ");
  });
}

/** In the page. Whether the element is there, has come to rest, and has nothing over it. */
async function canBeClicked(xpath: string): Promise<boolean> {
  const element = document.evaluate(xpath, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
  if (!(element instanceof Element)) return false;
  element.scrollIntoView({ block: "nearest" });
  const before = JSON.stringify(element.getBoundingClientRect());
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const box = element.getBoundingClientRect();
  const onTop = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
  return JSON.stringify(box) === before && element.contains(onTop);
}

/** In the page. */
function hasFocus(xpath: string): boolean {
  const element = document.evaluate(xpath, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
  return element === document.activeElement;
}

export class User {
  constructor(readonly browser: Driver) {}

  async clicks(xpath: string): Promise<void> {
    await eventually(async () => ok(await this.browser.evaluate(canBeClicked, xpath), `Can't click ${xpath}`));
    await this.browser.click(xpath);
  }

  /** The field must get the focus by itself, or from the step before. */
  async types(xpath: string, text: string): Promise<void> {
    await eventually(async () => ok(await this.browser.evaluate(hasFocus, xpath), `The focus is not on ${xpath}`));
    await this.browser.type(text);
  }

  async choosesFile(xpath: string, path: string): Promise<void> {
    await this.seesText("", xpath);
    await this.browser.chooseFile(xpath, path);
  }

  /** The whole text of each element that matches. A table's row reads "Alder | 2020 | 25". */
  sees(xpath: string, texts: string[]): Promise<void> {
    return eventually(async () => deepStrictEqual(await this.browser.evaluate(textsAt, xpath), texts));
  }

  seesText(text: string, within = "//body"): Promise<void> {
    return eventually(async () => {
      const shown = await this.browser.evaluate(textsAt, within);
      ok(
        shown.some((whole) => whole.includes(text)),
        `"${text}" is not in ${within}, which has ${JSON.stringify(shown)}`,
      );
    });
  }
}
