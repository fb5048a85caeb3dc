// How formula text looks in CodeMirror, in the editor and in comparisons alike.
import { EditorState, type Extension, StateField } from "@codemirror/state";
import { Decoration, EditorView, highlightSpecialChars, lineNumbers } from "@codemirror/view";
import { codePointName, INVISIBLE } from "../../formula/syntax/invisible";
import { MAX_TEXT_BYTES } from "../../formula/syntax/limits";
import { type Token, tokenize } from "../../formula/syntax/tokens";
import { classOf } from "./highlight";
import "./code-appearance.css";

const tokensIn = ({ doc }: EditorState): Token[] => (doc.length > MAX_TEXT_BYTES ? [] : tokenize(doc.toString()));

export const tokens = StateField.define<Token[]>({
  create: tokensIn,
  update: (value, { docChanged, state }) => (docChanged ? tokensIn(state) : value),
});

const colours = EditorView.decorations.compute([tokens], (state) =>
  Decoration.set(
    state.field(tokens).flatMap((token) => {
      const name = classOf(token);
      return name ? [Decoration.mark({ class: name }).range(token.from, token.to)] : [];
    }),
  ),
);

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "13px", color: "var(--text)", backgroundColor: "var(--surface)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "22px" },
  ".cm-content": { minWidth: 0, padding: "8px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 10px 0 8px" },
  ".cm-gutters": { border: "none", color: "var(--muted)", backgroundColor: "var(--sunken)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "32px", padding: "0 8px" },
});

function markFor(character: string): HTMLElement {
  const textContent = codePointName(character);
  return Object.assign(document.createElement("span"), {
    className: "invisible-mark",
    title: "An invisible character",
    textContent,
  });
}

export function appearance(label: string): Extension {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
  return [
    tokens,
    colours,
    theme,
    attributes,
    lineNumbers(),
    highlightSpecialChars({ specialChars: INVISIBLE, render: (code) => markFor(String.fromCodePoint(code)) }),
    EditorView.lineWrapping,
    EditorState.tabSize.of(2),
  ];
}

export const READ_ONLY: Extension = EditorState.readOnly.of(true);
