import { nameKey } from "../../answers/names";
import { detached } from "./source-file";

/** Finds things by name, and by each spelling met so far without working out its key again. */
export class Spellings<Item> {
  readonly byKey = new Map<string, Item>();
  private readonly byText = new Map<string, Item>();
  /** Neighbouring rows mostly name the same. */
  private last?: { text: string; item: Item };

  find(text: string, make: (text: string) => Item): Item {
    if (text === this.last?.text) return this.last.item;
    let item = this.byText.get(text);
    if (item === undefined) {
      const own = detached(text);
      const key = nameKey(own);
      item = this.byKey.get(key) ?? make(own);
      this.byKey.set(key, item);
      this.byText.set(own, item);
    }
    this.last = { text, item };
    return item;
  }

  delete(text: string): void {
    this.byKey.delete(nameKey(text));
    this.byText.clear();
    this.last = undefined;
  }
}
