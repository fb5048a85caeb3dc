// Files are uploaded, previewed with any choices, and then applied, all or nothing.
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { counted } from "../../../answers/wording";
import { countCorrections } from "../../../api/corrected-answers";
import type { CorrectionsChoice, ImportReport } from "../../../api/data";
import { describeImport } from "../../../api/import-totals";
import { request, upload } from "../../../api/request";
import { MAX_CSV_BYTES, sizeText } from "../../../files/limits";
import { notifyOfEffect } from "../../state/notices";
import { ACTIVITY_PATH } from "../../state/paths";
import { useChange } from "../../state/queries";
import { Failed, Problem, Working } from "../../ui/states";
import { ServerProgress } from "../changes/server-progress";
import { ChooseFiles } from "./choose-files";
import { useChosenFiles } from "./dropped-files";
import { ImportCorrections } from "./import-corrections";
import { ImportPreview } from "./import-preview";
import { PasteRows } from "./pasted-rows";
import { rememberChoices } from "./remembered-choices";
import { useChoices } from "./use-choices";

/** Each file is uploaded once, however often the preview is repeated. */
let uploads = new WeakMap<File, string>();

/** A request whose file can't be read fails just as one does that reaches no server. */
async function refuseUnreadable(file: File): Promise<void> {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Error(
        `${file.name} can't be read. If it was changed or moved, choose it again. If it is a folder, drop it here.`,
      );
    });
}

async function uploaded(files: File[], onUpload: (file?: File) => void): Promise<string[]> {
  const tooLarge = files.find(({ size }) => size > MAX_CSV_BYTES);
  if (tooLarge)
    throw new Error(`${tooLarge.name} is over the limit of ${sizeText(MAX_CSV_BYTES)} for one file. Split it.`);
  try {
    for (const file of files) {
      if (uploads.has(file)) continue;
      onUpload(file);
      await refuseUnreadable(file);
      uploads.set(file, await upload(file));
    }
  } finally {
    onUpload();
  }
  return files.map((file) => uploads.get(file) ?? "");
}

interface Imported {
  report: ImportReport;
  corrections: CorrectionsChoice;
}

/** A sentence with a space before it, or nothing. */
function correctionsNote({ report, corrections }: Imported): string {
  const total = countCorrections(report);
  if (!total) return "";
  return ` ${counted(total, "correction is", "corrections are")} ${corrections === "keep" ? "kept" : "replaced"}.`;
}

function Prepared({ files, onImported }: { files: File[]; onImported: (imported: Imported) => void }): ReactNode {
  const { choices, onChoices, meet, forget } = useChoices();
  const [corrections, setCorrections] = useState<CorrectionsChoice>("keep");
  const [uploading, setUploading] = useState<File>();
  const send = async (apply: boolean, signal?: AbortSignal): Promise<ImportReport> => {
    try {
      return await request(
        "POST",
        "/api/imports",
        { uploads: await uploaded(files, setUploading), choices, corrections, apply },
        signal,
      );
    } catch (thrown) {
      // The server may have restarted and lost them.
      if (!signal?.aborted) uploads = new WeakMap();
      throw thrown;
    }
  };
  const preview = useQuery({
    queryKey: ["import", files.map(({ name, size, lastModified }) => [name, size, lastModified]), choices, corrections],
    queryFn: ({ signal }) => send(false, signal),
    placeholderData: keepPreviousData,
    gcTime: 0,
    meta: { isCalculation: true },
  });
  const apply = useChange(
    () => send(true),
    (done) => {
      rememberChoices(done.tables, choices);
      onImported({ report: done, corrections });
    },
  );
  const report = preview.error ? undefined : preview.data;
  meet(report?.tables ?? []);
  const isBlocked = !report || report.errors > 0 || report.breaches.some(({ severity }) => severity === "block");
  const isBusy = preview.isFetching || apply.isPending;
  return (
    <>
      <div className="line import-status">
        <b className="grow wraps" role="status">
          {report && preview.isFetching && "Reading with your choices…"}
          {report &&
            !isBusy &&
            (isBlocked
              ? "Nothing can be imported until the problems below are settled."
              : `Ready: ${describeImport(report)}.${correctionsNote({ report, corrections })}`)}
        </b>
        <button type="button" onClick={() => useChosenFiles.setState({ files: [] })}>
          Cancel
        </button>
        <button type="button" className="primary" disabled={isBlocked || isBusy} onClick={() => apply.mutate()}>
          Import
        </button>
      </div>
      {uploading ? (
        <Working
          task={`Uploading ${uploading.name}, ${files.indexOf(uploading) + 1} of ${counted(files.length, "file")}`}
        />
      ) : (
        isBusy && <ServerProgress task="Reading the files" />
      )}
      {preview.error && <Failed error={preview.error} retry={preview.refetch} />}
      <Problem error={apply.error} />
      {report && <ImportCorrections report={report} choice={corrections} onChoice={setCorrections} />}
      {forget && (
        <p className="notice line">
          The choices made for the last table with this header are used again.
          <button type="button" className="small" onClick={forget}>
            Forget them
          </button>
        </p>
      )}
      {report && <ImportPreview files={files} report={report} choices={choices} onChoices={onChoices} />}
    </>
  );
}

export function Import(): ReactNode {
  const { files } = useChosenFiles();
  const [imported, setImported] = useState<Imported>();
  const onImported = (done: Imported): void => {
    for (const file of files) uploads.delete(file);
    useChosenFiles.setState({ files: [] });
    setImported(done);
    notifyOfEffect("The import is done.", done.report);
  };
  return (
    <div className="stack padded import">
      <div className={files.length ? "drop-zone slim" : "drop-zone"}>
        <b>Drop files or a folder here, or paste rows</b>
        {!files.length && (
          <span className="muted">
            Wikirate downloads, your own CSV, TSV or .xlsx tables, a data set file, or .coffee formulas. You see what
            would change before anything does.
          </span>
        )}
        <div className="line">
          <ChooseFiles />
          <PasteRows />
        </div>
      </div>
      {files.length > 0 ? (
        <Prepared files={files} onImported={onImported} />
      ) : (
        imported && (
          <p className="notice passed">
            Imported {describeImport(imported.report)}.{correctionsNote(imported)} <Link href="/">See the metrics</Link>
            , or <Link href={ACTIVITY_PATH}>undo it under Activity</Link>.
          </p>
        )
      )}
    </div>
  );
}
