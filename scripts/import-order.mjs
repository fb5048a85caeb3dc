// The direction of imports, for each folder that has folders. A part imports only from the parts to its left;
// parts with no `<` between them don't import each other. `*` is the folder's own files that are not named.
export const IMPORT_ORDER = {
  src: "answers < formula < sandbox < calculate < files < api library < preview service < server local < app < cli < testing",
  "src/formula": "syntax < forms < compile < checks < * < assist",
  "src/formula/assist": "recipes < *",
  "src/sandbox": "limits.ts protocol.ts < functions < guest < *",
  "src/sandbox/functions": "decimal.ts error-values.ts < shared-lists.ts < cells.ts standing.ts < corrections < *",
  "src/calculate": "gather compare < run < explain",
  "src/files": "* < rules < read < settle < write read-files.ts",
  "src/files/read": "* < table xlsx < stage-file.ts",
  "src/preview": "messages.ts pacing.ts < data assist < run < views < *",
  "src/service": "* < store < history < reports demo < writer < routes",
  "src/service/writer": "* < undo < demo < jobs.ts < writer.ts",
  "src/server": "disk-file.ts http.ts package-info.ts < database < transfers writer-thread < accounts < *",
  "src/local": "sqlite < storage < * < page",
  "src/app": "ui < state < features < pages < *",
  "src/app/state": "* < drafts < workbench",
  "src/app/features":
    "changes drafts picker tests < diffs < activity data forms help metrics results review sample save storage < answers demo editor history tree < charts < league < company",
  "src/app/features/editor": "code < *",
  "src/app/pages": "editor < *",
};
