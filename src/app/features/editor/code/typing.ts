// Keys, brackets and indentation.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentService, indentUnit } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { tokenize } from "../../../../formula/syntax/tokens";

const OPENS_BLOCK = /^(?:if|unless|else|switch|when|for|while|until|try|catch)$/;

/** The line after `if a`, `else`, `x =` or `->` is indented; any other keeps the indentation of the one before. */
const indentation = indentService.of((context, position) => {
  const { text, from } = context.lineAt(position, -1);
  const words = tokenize(text).flatMap(({ kind, text: word }) => (kind === "comment" ? [] : word));
  const head = words[1] === "=" ? words[2] : words[0];
  const isOpen =
    OPENS_BLOCK.test(head ?? "") &&
    !words.includes("then") &&
    (head !== "else" || words.length === 1 || words[1] === "if");
  return (
    context.lineIndent(from, -1) + (isOpen || /^(?:[-=]>|[=[(]|then)$/.test(words.at(-1) ?? "") ? context.unit : 0)
  );
});

/** `else` and `when`, typed at the depth of the branch above, move out to where they belong. */
const outdent = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.isUserEvent("input.type")) return transaction;
  const { newDoc: doc, newSelection } = transaction;
  const line = doc.lineAt(newSelection.main.head);
  const [, indent, word] = /^( +)(else|when )$/.exec(line.text) ?? [];
  const depthOf = (number: number): number => doc.line(number).text.search(/\S/);
  if (!word || line.number < 3 || depthOf(line.number - 1) !== indent.length) return transaction;
  if (/^\s*(?:when|if|else if|unless)\b.*\bthen\b/.test(doc.line(line.number - 1).text)) return transaction;
  let opener = line.number - 1;
  while (opener > 1 && (depthOf(opener) >= indent.length || depthOf(opener) < 0)) opener--;
  if (!/\b(?:if|unless|when)\b/.test(doc.line(opener).text)) return transaction;
  return [
    transaction,
    { changes: { from: line.from, to: line.from + Math.max(0, indent.length - depthOf(opener)) }, sequential: true },
  ];
});

/** Tab is left to move the focus, so that the keyboard can always leave the editor. */
export const typing: Extension = [
  history(),
  closeBrackets(),
  bracketMatching(),
  indentUnit.of("  "),
  indentation,
  outdent,
  // An apostrophe is more often part of a name than the start of a string.
  EditorState.languageData.of(() => [
    { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
  ]),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
];
