import type { ReactNode } from "react";
import type { Effect } from "../../../api/common";
import { notifyOfEffect } from "../../state/notices";
import { useChange } from "../../state/queries";
import { Field, Form } from "../../ui/form";
import { ServerProgress } from "./server-progress";

interface ChangeFormProps {
  action: string;
  /** What to say afterwards. */
  done: string;
  send: (fields: Record<string, string>) => Promise<Effect>;
  /** A button for the notice. */
  offer?: (effect: Effect) => ReactNode;
  onDone?: (effect: Effect) => void;
  danger?: boolean;
  isHeld?: boolean;
  children?: ReactNode;
}

export function ReasonField(): ReactNode {
  return <Field label="Reason" name="reason" maxLength={2000} hint="Optional. It is kept in the history." />;
}

/** A form that changes the data, and then says what was recalculated. */
export function ChangeForm({ done, send, offer, onDone, ...form }: ChangeFormProps): ReactNode {
  const change = useChange(send, (effect) => {
    notifyOfEffect(done, effect, offer?.(effect));
    onDone?.(effect);
  });
  return <Form {...form} change={change} progress={<ServerProgress task="Working" />} onSubmit={change.mutate} />;
}
