import { type ReactNode, useState } from "react";
import type { FormulaVersion } from "../../../api/formulas";
import { formulaApi } from "../../../api/request";
import { useGet } from "../../state/queries";
import { SheetButton } from "../../ui/dialog";
import { Choice } from "../../ui/form";
import { Loaded } from "../../ui/states";
import { Time } from "../../ui/values";
import { ContentDiff } from "../diffs/content-diff";
import { ConfirmSave } from "../save/confirm-save";

function Restore({
  name,
  version,
  current,
  onDone,
}: {
  name: string;
  version: number;
  current: number;
  onDone: () => void;
}): ReactNode {
  return (
    <Loaded query={useGet<FormulaVersion>(`${formulaApi(name)}/versions/${version}/restorable`)}>
      {(old) => (
        <ConfirmSave
          formulas={[{ ...old, name, baseVersion: current }]}
          note={`Restored version ${version}`}
          onSaved={onDone}
          onCancel={onDone}
        />
      )}
    </Loaded>
  );
}

function Versions({ name, versions }: { name: string; versions: FormulaVersion[] }): ReactNode {
  const [latest] = versions;
  const [compared, compare] = useState({ from: String(latest.version - 1), to: String(latest.version) });
  const before = versions.find(({ version }) => String(version) === compared.from);
  const after = versions.find(({ version }) => String(version) === compared.to);
  const options = versions.map(({ version }) => [String(version), `Version ${version}`] as const);
  return (
    <div className="stack padded">
      <table aria-label="Versions" className="compact">
        <thead>
          <tr>
            <th>Version</th>
            <th>Who and when</th>
            <th colSpan={2}>Why</th>
          </tr>
        </thead>
        <tbody>
          {versions.map(({ version, author, approver, at, note }) => (
            <tr key={version}>
              <td>{version}</td>
              <td>
                {author}
                {approver && (approver === author ? ", self-approved as admin" : `, approved by ${approver}`)}{" "}
                <Time at={at} />
              </td>
              <td className="prose">{note}</td>
              <td className="number">
                {version === latest.version ? (
                  <span className="badge">current</span>
                ) : (
                  <SheetButton label="Restore" title={`Restore version ${version}`} repeated wide className="small">
                    {(close) => <Restore name={name} version={version} current={latest.version} onDone={close} />}
                  </SheetButton>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {versions.length > 1 && (
        <div className="line">
          <Choice
            label="Compare"
            options={options}
            value={compared.from}
            onChange={({ target }) => compare({ ...compared, from: target.value })}
          />
          <Choice
            label="With"
            options={options}
            value={compared.to}
            onChange={({ target }) => compare({ ...compared, to: target.value })}
          />
        </div>
      )}
      <ContentDiff before={before} after={after ?? latest} />
    </div>
  );
}

export function History({ name }: { name: string }): ReactNode {
  return (
    <Loaded query={useGet<FormulaVersion[]>(`${formulaApi(name)}/versions`)}>
      {(versions) => <Versions key={versions.length} name={name} versions={versions} />}
    </Loaded>
  );
}
