import { Fragment, type ReactNode, useState } from "react";
import { search } from "../../../answers/search";
import { FUNCTION_DOCS, signatureOf } from "../../../formula/assist/function-docs";
import { insertAtCursor, selectText } from "../../state/workbench/edits";
import { useBench } from "../../state/workbench/workbench";
import { SearchField } from "../../ui/search-field";

const SEARCHABLE = FUNCTION_DOCS.map((doc) => ({ ...doc, question: `${doc.description} ${doc.topic}` }));

export function FunctionList(): ReactNode {
  const bench = useBench();
  const [query, setQuery] = useState("");
  const found = search(SEARCHABLE, query);
  const insert = (name: string): void => {
    insertAtCursor(bench, `${name}()`);
    const inside = (bench.editor.getState().state?.selection.main.head ?? 1) - 1;
    selectText(bench, inside, inside);
  };
  return (
    <>
      <SearchField label="Search functions" value={query} onChange={setQuery} />
      {found.map((doc, index) => (
        <Fragment key={doc.name}>
          {!query && doc.topic !== found[index - 1]?.topic && <h3>{doc.topic}</h3>}
          <div>
            <button type="button" className="link" title="Insert it at the cursor" onClick={() => insert(doc.name)}>
              <code>{signatureOf(doc)}</code>
            </button>
            <p className="muted">{doc.description}</p>
          </div>
        </Fragment>
      ))}
      <p className="muted">
        {found.length ? "" : "None of these matches. "}Most other spreadsheet functions work too, written in capitals.
      </p>
    </>
  );
}
