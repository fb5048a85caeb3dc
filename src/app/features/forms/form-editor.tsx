// A score, a rating or a descendant as a form. Each control patches the text, which stays the only truth.
import { type ReactNode, useEffect, useRef } from "react";
import type { FormKind } from "../../../answers/metric";
import type { Draft } from "../../state/drafts/draft";
import { formOf } from "../../state/workbench/drafted-catalog";
import { useBench } from "../../state/workbench/workbench";
import { ChooseInputs } from "./choose-inputs";
import { DescendantEditor } from "./descendant-form";
import { NumberScoreEditor } from "./number-score-form";
import { FORM_PURPOSES } from "./purposes";
import { RatingEditor } from "./rating-form";
import { RubricEditor } from "./rubric-form";
import "./forms.css";

function Fields({ draft, kind }: { draft: Draft; kind: FormKind }): ReactNode {
  const form = formOf(draft);
  if (!form) {
    return (
      <div className="empty">
        <p>
          <b>{kind}.</b> {FORM_PURPOSES[kind]}
        </p>
        <ChooseInputs draft={draft} kind={kind} isFirst />
      </div>
    );
  }
  if (form.kind === "rubric") return <RubricEditor draft={draft} form={form} />;
  if (form.kind === "rating") return <RatingEditor draft={draft} form={form} />;
  return form.kind === "descendant" ? (
    <DescendantEditor draft={draft} form={form} />
  ) : (
    <NumberScoreEditor draft={draft} form={form} />
  );
}

export function FormEditor({ draft, kind }: { draft: Draft; kind: FormKind }): ReactNode {
  const { readOnly } = useBench();
  const section = useRef<HTMLElement>(null);
  const isBlank = !formOf(draft);
  const wasBlank = useRef(isBlank);
  // The button that had the focus is gone, once a form gets its first input or loses its last.
  useEffect(() => {
    if (wasBlank.current !== isBlank && document.activeElement === document.body)
      section.current?.querySelector<HTMLElement>("input[inputmode], button")?.focus();
    wasBlank.current = isBlank;
  }, [isBlank]);
  return (
    <section ref={section} className="form-editor" aria-label={`${kind} form`} tabIndex={readOnly ? 0 : undefined}>
      <fieldset className="stack" disabled={readOnly}>
        <Fields draft={draft} kind={kind} />
      </fieldset>
    </section>
  );
}
