import type { ReactNode } from "react";
import type { Session } from "../../api/accounts";
import { request } from "../../api/request";
import { hasDraftAt } from "../state/drafts/draft";
import { allowedTexts } from "../state/drafts/run-request";
import { useTitle } from "../state/paths";
import { queryClient, SESSION, useChange } from "../state/queries";
import { currentPath } from "../ui/address";
import { Field, Form } from "../ui/form";

export function SignIn({ hasEnded }: { hasEnded: boolean }): ReactNode {
  useTitle("Sign in");
  const hasDraft = hasDraftAt(currentPath());
  const signIn = useChange(
    (fields: Record<string, string>) => request<Session>("POST", SESSION, fields),
    (session) => {
      // It may be someone else who signs in.
      allowedTexts.setState(new Map(), true);
      queryClient.setQueryData([SESSION], session);
    },
  );
  return (
    <main className="sign-in">
      <div className="card">
        <h1 className="brand">
          <img src="/icon.svg" alt="" width={28} height={28} />
          Formula Lab
        </h1>
        {(hasEnded || hasDraft) && (
          <p role="alert" className="notice">
            Your session has ended. {hasDraft ? "Your draft is" : "Any drafts of yours are"} safe in this browser. Sign
            in to go on where you were.
          </p>
        )}
        <Form change={signIn} action="Sign in" onSubmit={signIn.mutate}>
          <Field label="Name" name="name" autoComplete="username" required autoFocus />
          <Field label="Password" name="password" type="password" autoComplete="current-password" required />
        </Form>
        <p className="muted">No account, or a lost password? Ask whoever runs this server.</p>
      </div>
    </main>
  );
}
