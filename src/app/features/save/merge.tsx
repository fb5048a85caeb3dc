// Someone saved while this draft was open. Their text stands beside the draft, which nothing overwrites.
import { MergeView } from "@codemirror/merge";
import { type ReactNode, useEffect, useRef } from "react";
import { contentOf } from "../../../api/content";
import type { FormulaContent, FormulaVersion } from "../../../api/formulas";
import { plainText } from "../../../formula/syntax/source";
import type { Draft } from "../../state/drafts/draft";
import { useBench } from "../../state/workbench/workbench";
import { appearance, READ_ONLY } from "../../ui/code-appearance";
import "./merge.css";

/** What the person changed stays; the rest follows the newer version. Tests that either side added are kept. */
function rebased(draft: Draft, current: FormulaVersion, text: string): Partial<Draft> {
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  const merged = <Key extends keyof FormulaContent>(key: Key): FormulaContent[Key] =>
    (same(draft[key], draft.base[key]) ? current : draft)[key];
  const theirNewTests = current.tests.filter(
    (test) => ![...draft.base.tests, ...merged("tests")].some((known) => same(known, test)),
  );
  const properties = {
    unit: merged("unit"),
    question: merged("question"),
    applicability: merged("applicability"),
    hybrid: (Boolean(draft.hybrid) === Boolean(draft.base.hybrid) ? current : draft).hybrid,
    tests: [...merged("tests"), ...theirNewTests],
  };
  return { ...properties, text, baseVersion: current.version, base: contentOf(current) };
}

export function Merge({
  message,
  current,
  text,
  onDone,
}: {
  message: string;
  current: FormulaVersion;
  text: string;
  onDone: () => void;
}): ReactNode {
  const { draft } = useBench();
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<MergeView>(undefined);
  useEffect(() => {
    view.current = new MergeView({
      a: { doc: plainText(current.text), extensions: [appearance(`Version ${current.version}`), READ_ONLY] },
      b: { doc: text, extensions: appearance("Your draft") },
      revertControls: "a-to-b",
      parent: parent.current as HTMLElement,
    });
    return () => view.current?.destroy();
  }, [current.text, current.version, text]);
  const keep = (): void => {
    const merged = view.current?.b.state.doc.toString() ?? text;
    // Lines taken over are someone else's formula, so they wait for "Run".
    draft.setState((state) => ({ ...rebased(state, current, merged), live: state.live && merged === text }));
    onDone();
  };
  return (
    <div className="stack">
      <p role="alert" className="notice warned">
        {message} Your draft is kept. Take over what you need with the arrows, or edit the right side.
      </p>
      <div className="halves">
        <b>
          Version {current.version} by {current.author} <span className="muted">{current.note}</span>
        </b>
        <b>Your draft</b>
      </div>
      <div className="diff" ref={parent} />
      <div className="line actions">
        <button type="button" onClick={onDone}>
          Go back
        </button>
        <button type="button" className="primary" onClick={keep}>
          Continue with the right side
        </button>
      </div>
    </div>
  );
}
