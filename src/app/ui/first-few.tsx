import { type ReactNode, useState } from "react";
import { formatNumber } from "../../answers/wording";

const FIRST_SHOWN = 12;

/** The first of a long list, and a button for the rest. */
export function FirstFew({ children }: { children: ReactNode[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (showsAll || children.length <= FIRST_SHOWN + 2) return children;
  return (
    <>
      {children.slice(0, FIRST_SHOWN)}
      <p>
        <button type="button" className="small" onClick={() => setShowsAll(true)}>
          Show all {formatNumber(children.length)}
        </button>
      </p>
    </>
  );
}
