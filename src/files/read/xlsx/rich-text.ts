import { MAX_ROW_CHARACTERS, sizeText } from "../../limits";
import { detached } from "../source-file";
import { damaged } from "./damage";
import { joinRuns, type Run } from "./raised-text";
import { type Attributes, unescaped, type XmlListener } from "./xml";

/** Gathers the text of a shared or an inline string from the elements inside it. */
export class RichText implements XmlListener {
  private runs: Run[] = [];
  private length = 0;
  private isInText = false;
  private isRaised = false;
  private isPhonetic = false;

  open(name: string, attributes: () => Attributes): void {
    if (name === "t") this.isInText = !this.isPhonetic;
    else if (name === "vertAlign") this.isRaised = attributes().val === "superscript";
    else if (name === "rPh") this.isPhonetic = true;
  }

  close(name: string): void {
    if (name === "t") this.isInText = false;
    else if (name === "r") this.isRaised = false;
    else if (name === "rPh") this.isPhonetic = false;
  }

  text(text: string): void {
    if (!this.isInText) return;
    this.length += text.length;
    if (this.length > MAX_ROW_CHARACTERS) throw damaged(`a cell holds over ${sizeText(MAX_ROW_CHARACTERS)} of text`);
    const last = this.runs.at(-1);
    if (last?.isRaised === this.isRaised) last.text += text;
    else this.runs.push({ text, isRaised: this.isRaised });
  }

  /** The text since it was last taken. */
  take(): string {
    const text = this.runs.length > 1 ? joinRuns(this.runs) : (this.runs[0]?.text ?? "");
    this.runs = [];
    this.length = 0;
    return detached(unescaped(text));
  }
}
