// Reads saved replies of Wikirate's API: lists, single cards, and the region table.
import { counted } from "../../answers/wording";
import { identifiersIn, WIKIRATE_ID } from "../identifiers";
import { FileError } from "../problems";
import { regionsSchema } from "../schemas";
import { stageRegions } from "./data-set-file";
import { isObject, type JsonObject, stageJsonRow, textOf } from "./json-rows";
import type { Origin } from "./staged-rows";
import type { Staging } from "./staging";
import { wikirateMetric } from "./wikirate-metric";

/** A card that was fetched alone wraps each field in a card of its own. */
function content(field: unknown): unknown {
  return isObject(field) ? field.content : field;
}

function contentText(field: unknown): string {
  return textOf([content(field)].flat()[0]);
}

function nameOf(field: unknown): string {
  return textOf(isObject(field) ? field.name : field);
}

/** Answers hold an option's key, and labelled options arrive as JSON text. */
function optionsOf(field: unknown): string[] {
  const items = [content(field) ?? []].flat();
  const text = items.map(textOf).join("\n");
  if (text.startsWith("{")) {
    try {
      return Object.values(JSON.parse(text)).map(textOf);
    } catch {
      return items.map(textOf);
    }
  }
  return items.map((item) => textOf(isObject(item) ? (item.key ?? item.name) : item));
}

function stageCard(staging: Staging, origin: Origin, row: number, card: JsonObject): string | undefined {
  const type = nameOf(card.type).toLowerCase();
  const name = textOf(card.name);
  const sources = [content(card.sources) ?? card.source].flat().map(nameOf).filter(Boolean);
  const source = sources.map((link) => (/^Source-\d+$/.test(link) ? `https://wikirate.org/${link}` : link)).join(";");
  const value = content(card.value) ?? card.content;
  const fullName = [card.metric_designer, card.metric_name].map(textOf).filter(Boolean).join("+");

  if ("subject_company" in card) {
    // A metric's name has two or three parts, so a relationship's name is read from the right.
    const metric = name.split("+").slice(0, -3).join("+") || staging.metricsById.get(Number(card.metric_id));
    stageJsonRow(
      staging,
      origin,
      row,
      {
        metric,
        subject: nameOf(card.subject_company),
        object: nameOf(card.object_company),
        year: nameOf(card.year),
        value,
        source,
      },
      true,
    );
    return "relationships";
  }
  if ("company" in card && "year" in card) {
    if (typeof card.company === "number")
      throw new FileError("This reply names companies and metrics only by id. Save the list without view=answer_list.");
    const metric = nameOf(card.metric) || fullName;
    origin.licence ??= textOf(card.license) || undefined;
    if (textOf(card.unit) && metric) staging.declare({ name: metric, unit: textOf(card.unit) }, origin.name, row);
    stageJsonRow(
      staging,
      origin,
      row,
      {
        metric,
        company: nameOf(card.company),
        year: nameOf(card.year),
        value,
        source,
        comments: content(card.comments),
      },
      false,
    );
    return "answers";
  }
  origin.rows++;
  if (type === "metric" || "value_type" in card) {
    const id = Number.isInteger(card.id) ? Number(card.id) : undefined;
    wikirateMetric(staging, origin.name, row, {
      name: name || fullName,
      id,
      metricType: contentText(card.metric_type),
      valueType: contentText(card.value_type),
      unit: contentText(card.unit),
      question: contentText(card.question),
      inverseTitle: contentText(card.inverse_title),
      options: optionsOf(card.value_options),
      formula: textOf(content(card.formula)),
      variables: content(card.variables),
      rubric:
        isObject(card.rubric) && !("content" in card.rubric || "type" in card.rubric)
          ? card.rubric
          : content(card.rubric),
      hybrid: card.hybrid === true ? "yes" : contentText(card.hybrid),
    });
    return "metrics";
  }
  if (name && Array.isArray(content(card.companies))) {
    staging.group(name, (content(card.companies) as unknown[]).map(nameOf).filter(Boolean), origin.name);
    return "company groups";
  }
  if (!name || (type !== "company" && !("headquarters" in card))) return undefined;
  const codes = { [WIKIRATE_ID]: card.id, ISIN: card.isin, LEI: card.lei };
  const identifiers = Object.entries(codes).flatMap(([scheme, field]) =>
    [content(field)].flat().flatMap((code) => identifiersIn(scheme, textOf(code))),
  );
  staging.companies.identify(staging.company(name), identifiers);
  return "companies";
}

export function stageWikirateJson(staging: Staging, origin: Origin, json: unknown): void {
  const reply = isObject(json) ? json : {};
  if ("error_status" in reply)
    throw new FileError(
      `This is an error reply of Wikirate (status ${textOf(reply.error_status)}), and holds no data.`,
    );
  const facts = Object.values(reply);
  const regions =
    facts.length &&
    facts.every((region) => isObject(region) && ("country" in region || "ilo_region" in region)) &&
    regionsSchema.safeParse(reply).data;
  if (regions) {
    stageRegions(staging, regions);
    Object.assign(origin, { layout: "region table", rows: facts.length });
    return;
  }
  origin.licence = textOf(reply.license) || undefined;
  origin.listsResults = true;
  const isList = Array.isArray(reply.items) && !("companies" in reply || "value_type" in reply || "year" in reply);
  const cards: unknown[] = Array.isArray(json)
    ? json
    : isList
      ? (reply.items as unknown[])
      : isCompact(reply)
        ? expanded(reply)
        : [reply];
  const kinds = cards.map((card, index) => (isObject(card) ? stageCard(staging, origin, index + 1, card) : undefined));
  const read = [...new Set(kinds.filter(Boolean))];
  if (cards.length && !read.length)
    throw new FileError(
      'This JSON is neither a data set file (which starts with "format": 1) nor a reply of Wikirate\'s API with answers, relationships, metrics, companies or a group.',
    );
  origin.layout = `Wikirate API reply: ${read.join(", ") || "empty"}`;
  const strangers = kinds.filter((kind) => !kind).length;
  if (strangers)
    staging.problems.warn(
      origin.name,
      kinds.indexOf(undefined) + 1,
      `${counted(strangers, "item")} of another kind left out.`,
    );
  if (isObject(reply.paging) && reply.paging.next)
    staging.problems.warn(origin.name, undefined, "This reply is one page of several. Import the other pages too.");
}

function isCompact({ answers, companies, metrics }: JsonObject): boolean {
  return isObject(answers) && isObject(companies) && isObject(metrics);
}

/** The compact view lists companies and metrics once, by id. */
function expanded(reply: JsonObject): unknown[] {
  const { answers, companies, metrics } = reply as Record<string, JsonObject>;
  return Object.values(answers).map((answer) =>
    isObject(answer)
      ? {
          ...answer,
          company: nameOf(companies[textOf(answer.company)]),
          metric: nameOf(metrics[textOf(answer.metric)]),
        }
      : answer,
  );
}
