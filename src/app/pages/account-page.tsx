import { type ReactNode, useState } from "react";
import type { Token } from "../../api/accounts";
import { request } from "../../api/request";
import { notify } from "../state/notices";
import { useTitle } from "../state/paths";
import { SESSION, useChange, useGet, useSession } from "../state/queries";
import { CopyButton } from "../ui/copy-button";
import { Field, Form } from "../ui/form";
import { Loaded, Problem } from "../ui/states";
import { Time } from "../ui/values";

function PasswordChange({ name }: { name: string }): ReactNode {
  const [changes, setChanges] = useState(0);
  const change = useChange(
    async ({ current, password, repeated }: Record<string, string>) => {
      if (password !== repeated) throw new Error("The two new passwords differ.");
      await request("PUT", "/api/password", { current, password });
    },
    () => {
      notify("Your password is changed, and your other sessions have ended.");
      setChanges(changes + 1);
    },
  );
  return (
    <section className="card stack">
      <h2>Password</h2>
      <Form key={changes} change={change} action="Change the password" onSubmit={change.mutate}>
        <input hidden readOnly autoComplete="username" value={name} />
        <div className="fields">
          <Field label="Present password" name="current" type="password" autoComplete="current-password" required />
          <Field label="New password" name="password" type="password" autoComplete="new-password" required />
          <Field label="The new one again" name="repeated" type="password" autoComplete="new-password" required />
        </div>
      </Form>
    </section>
  );
}

export default function AccountPage(): ReactNode {
  useTitle("Account");
  const { account, hasAccounts } = useSession();
  const tokens = useGet<Token[]>("/api/tokens");
  const make = useChange((fields: Record<string, string>) => request<{ token: string }>("POST", "/api/tokens", fields));
  const revoke = useChange((id: number) => request("DELETE", `/api/tokens/${id}`));
  const signOut = useChange(
    () => request("DELETE", SESSION),
    () => location.assign("/"),
  );
  return (
    <div className="page narrow">
      <div className="heading">
        <h1>{account.name}</h1>
        <span className="badge">{account.role}</span>
        <span className="grow" />
        <button type="button" onClick={() => signOut.mutate()}>
          Sign out
        </button>
      </div>
      <Problem error={signOut.error ?? revoke.error} />
      {hasAccounts && <PasswordChange name={account.name} />}
      <section className="card stack">
        <h2>API tokens</h2>
        <p className="muted">
          A token lets a script act with your role. Send it as <code>Authorization: Bearer …</code>. The routes are
          described in <a href="/api/openapi.json">OpenAPI</a>.
        </p>
        <Loaded query={tokens}>
          {(list) =>
            list.map(({ id, label, at }) => (
              <div key={id} className="line">
                <b>{label}</b>
                <Time at={at} />
                <span className="grow" />
                <button type="button" aria-label={`Revoke ${label}`} onClick={() => revoke.mutate(id)}>
                  Revoke
                </button>
              </div>
            ))
          }
        </Loaded>
        {make.data && (
          <p className="notice line">
            <span>Copy it now. It is not shown again:</span>
            <code className="breaks">{make.data.token}</code>
            <CopyButton text={make.data.token} label="Copy" />
          </p>
        )}
        <Form change={make} action="Make a token" onSubmit={make.mutate}>
          <Field label="What it is for" name="label" required maxLength={200} />
        </Form>
      </section>
    </div>
  );
}
