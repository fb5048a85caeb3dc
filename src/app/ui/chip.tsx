import type { ReactNode } from "react";
import "./chip.css";

interface Props {
  /** The name of the button that removes it. */
  removal: string;
  /** Absent for someone who may not remove it. */
  onRemove?: () => void;
  onEdit?: () => void;
  children: ReactNode;
}

/** A choice that is in force. */
export function Chip({ removal, onRemove, onEdit, children }: Props): ReactNode {
  return (
    <span className="chip">
      {onEdit ? (
        <button type="button" className="one-line" onClick={onEdit}>
          {children}
        </button>
      ) : (
        <span className="one-line">{children}</span>
      )}
      {onRemove && (
        <button type="button" aria-label={removal} onClick={onRemove}>
          ×
        </button>
      )}
    </span>
  );
}
