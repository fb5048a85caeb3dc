// How one part of a workbook names the others.
import type { SourceFile } from "../source-file";
import { type Archive, partKey } from "./archive";
import { attributeText, readList } from "./xml";

export interface Relationship {
  /** The last word of its type, in which strict and transitional OOXML agree: "worksheet", "styles". */
  kind: string;
  part?: SourceFile;
}

function resolved(path: string): string {
  const steps: string[] = [];
  for (const step of partKey(path).split("/")) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

function percentDecoded(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

/** Some writers start from the archive's root without saying so, and some percent-encode. */
function findTarget(archive: Archive, folder: string, target: string): SourceFile | undefined {
  const paths = /^[/\\]/.test(target) ? [target, folder + target] : [folder + target, target];
  return [...paths, ...paths.map(percentDecoded)].map((path) => archive.get(resolved(path))).find(Boolean);
}

/** By id. The path "" stands for the archive itself. */
export async function relationshipsOf(archive: Archive, path: string): Promise<Map<string, Relationship>> {
  const key = partKey(path);
  const folder = key.slice(0, key.lastIndexOf("/") + 1);
  const list = archive.get(`${folder}_rels/${key.slice(folder.length)}.rels`);
  const found = new Map<string, Relationship>();
  if (!list) return found;
  await readList(list, {
    open(name, attributes) {
      if (name !== "Relationship") return;
      const { Id = "", Type = "", Target } = attributes();
      const kind = Type.slice(Type.lastIndexOf("/") + 1);
      found.set(Id, { kind, part: findTarget(archive, folder, attributeText(Target)) });
    },
  });
  return found;
}

export function partOfKind(relationships: Map<string, Relationship>, wanted: string): SourceFile | undefined {
  return [...relationships.values()].find(({ kind }) => kind === wanted)?.part;
}
