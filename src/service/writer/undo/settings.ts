// Undoing the known years and the region table.
import { getSetting, setSetting, touch } from "../../store/settings";
import { isAsLeft, type Undoing } from "./undoing";

export function restoreSettings(undoing: Undoing): void {
  const { db } = undoing.change;
  for (const part of undoing.parts) {
    if (part.kind === "years" && isAsLeft(undoing, "The list of known years", getSetting(db, "years"), part))
      setSetting(db, "years", part.before);
    if (part.kind === "regions" && isAsLeft(undoing, "The region table", getSetting(db, "regions"), part)) {
      setSetting(db, "regions", part.before);
      touch(db, "structure");
    }
  }
}
