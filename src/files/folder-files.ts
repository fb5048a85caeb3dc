// Which of a folder's files are read.
export function isDataFile(name: string): boolean {
  return /\.(?:csv|tsv|xlsx|json|coffee)$/i.test(name);
}

export function isLeftOutOfFolders(name: string): boolean {
  // Excel keeps a "~$" file beside a workbook that is open.
  return name.startsWith(".") || name.startsWith("~$") || name === "node_modules";
}
