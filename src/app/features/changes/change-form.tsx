import type { ReactNode } from "react";
import type { Effect } from "../../../api/common";
import { notifyOfEffect } from "../../state/notices";
import { useChange } from "../../state/queries";
import { Form } from "../../ui/form";
import { ServerProgress } from "./server-progress";

interface ChangeFormProps {
  action: string;
  /** What to say afterwards. */
  done: string;
  send: (fields: Record<string, string>) => Promise<Effect>;
  onDone?: () => void;
  danger?: boolean;
  children?: ReactNode;
}

/** A form that changes the data, and then says what was recalculated. */
export function ChangeForm({ done, send, onDone, ...form }: ChangeFormProps): ReactNode {
  const change = useChange(send, (effect) => {
    notifyOfEffect(done, effect);
    onDone?.();
  });
  return <Form {...form} change={change} progress={<ServerProgress task="Working" />} onSubmit={change.mutate} />;
}
