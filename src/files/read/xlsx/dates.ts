// A workbook's dates are counts of days. They are given as ISO text, whatever the order and language of the format.
import { dateFromSerial, dateToSerial } from "numfmt";
import type { Cell } from "../sheet";

export type DateKind = "year" | "date" | "dateAndTime" | "time" | "elapsed";

const DAY = 86_400;
const LAST_DAY = 2_958_465;
const DAYS_FROM_1900_TO_1904 = 1462;

const twoDigits = (number: number): string => String(number).padStart(2, "0");

function clockText(seconds: number): string {
  const text = `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
  return seconds % 60 ? `${text}:${twoDigits(seconds % 60)}` : text;
}

/** A number that is no date stays a number. */
export function dateCell(serial: number, kind: DateKind, from1904: boolean): Cell {
  const seconds = Math.round(Math.abs(serial) * DAY);
  const day = Math.floor(seconds / DAY) + (from1904 ? DAYS_FROM_1900_TO_1904 : 0);
  if (day > LAST_DAY) return serial;
  if (kind === "elapsed" || (kind === "time" && serial < 0)) return (serial < 0 ? "-" : "") + clockText(seconds);
  if (serial < 0) return serial;
  const time = seconds % DAY;
  if (kind === "time" || (kind === "dateAndTime" && day === 0)) return clockText(time);
  if (day === 0) return serial;
  const [year, month, dayOfMonth] = dateFromSerial(day);
  if (kind === "year") return year;
  const date = `${year}-${twoDigits(month)}-${twoDigits(dayOfMonth)}`;
  return kind === "dateAndTime" && time ? `${date} ${clockText(time)}` : date;
}

const ISO_DATE = /^(?:(\d{4})-(\d\d)-(\d\d))?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$/;

/** Strict OOXML stores dates as ISO text. The count is from 1900, and undefined for what is no such date. */
export function serialOfIso(text: string): number | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  const [year, month, day, hours, minutes, seconds] = match.slice(1).map((digits) => Number(digits ?? 0));
  const time = (hours * 3600 + minutes * 60 + seconds) / DAY;
  if (!match[1] || /^1899-12-3[01]/.test(text)) return time;
  const days = year < 1900 ? undefined : dateToSerial([year, month, day]);
  return typeof days === "number" ? days + time : undefined;
}
