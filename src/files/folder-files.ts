// Which of a folder's files are read.
export function isDataFile(name: string): boolean {
  return /\.(?:csv|tsv|xlsx|json|coffee)$/i.test(name);
}

export function isLeftOutOfFolders(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}
