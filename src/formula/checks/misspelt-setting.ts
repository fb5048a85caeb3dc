import { closest } from "../../answers/names";
import { UNKNOWN } from "../../answers/values";
import { replaceWith, warning } from "../syntax/diagnostic";
import { unquoted } from "../syntax/reference-syntax";
import type { TokenCheck } from "./context";

const SETTINGS = ["no_result", "result_unknown", UNKNOWN, "false"];

/** `unknown: no_reslt` is valid, since any other word is passed as text. */
export const misspeltSetting: TokenCheck = ({ references }) =>
  references
    .flatMap(({ written }) => written.options)
    .flatMap(({ key, value }) => {
      if (key?.text !== "unknown" && key?.text !== "not_researched") return [];
      if (SETTINGS.includes(value.text) || unquoted(value.text) !== undefined) return [];
      const near = closest(value.text, SETTINGS).find((setting) => Math.abs(setting.length - value.text.length) <= 2);
      const meant = value.text === "null" ? "false" : near;
      if (!meant) return [];
      return [
        warning(
          value,
          `The formula sees the text "${value.text}" here. Did you mean ${meant}?`,
          replaceWith(value, meant),
        ),
      ];
    });
