// The demo's small benchmark: five scores in two ratings, and an index above those. docs/benchmark.md builds the same.
import type { MetricEntry } from "../../files/schemas";
import { lineCode, numberScoreCode } from "../../formula/forms/number-score";
import { referenceText } from "../../formula/forms/patches";
import { ratingCode } from "../../formula/forms/rating";
import { rubricCode } from "../../formula/forms/rubric";
import { BLANK_FORMULA } from "../../formula/syntax/source";

const SOURCE = "Invented for the demo";

function score(metric: string, code: string): MetricEntry {
  return { name: `${metric}+Demo`, formula: `${BLANK_FORMULA}${code}\n` };
}

function rubric(metric: string, points: Record<string, number>): MetricEntry {
  return score(metric, rubricCode(metric, Object.entries(points)));
}

function rating(name: string, question: string, parts: Record<string, number>, options?: string): MetricEntry {
  return { name, question, formula: `${BLANK_FORMULA}${ratingCode(Object.entries(parts), options)}\n` };
}

const WOMEN = "Demo Research+Women on the board";
const WEIGH_THE_REST = "not_researched: false";

export const BENCHMARK: MetricEntry[] = [
  rubric("Demo Research+Human rights policy", { Yes: 10, Partly: 5, No: 0 }),
  rubric("Demo Research+Living wage commitment", { Yes: 10, No: 0 }),
  score(WOMEN, numberScoreCode(referenceText(WOMEN), lineCode(0, 50))),
  rubric("Demo Standards+Climate target", { "Science-based": 10, Absolute: 6, Intensity: 3, None: 0 }),
  rubric("Demo Standards+Report assurance", { Reasonable: 10, Limited: 6, None: 0 }),
  rating(
    "Demo+People",
    "How well does the company treat people, from 0 to 10?",
    {
      "Demo Research+Human rights policy+Demo": 10,
      "Demo Research+Living wage commitment+Demo": 10,
      [`${WOMEN}+Demo`]: 20,
    },
    WEIGH_THE_REST,
  ),
  rating("Demo+Planet", "How serious is the company about the climate, from 0 to 10?", {
    "Demo Standards+Climate target+Demo": 10,
    "Demo Standards+Report assurance+Demo": 10,
  }),
  {
    ...rating("Demo+Responsibility index", "How responsible is the company, from 0 to 10?", {
      "Demo+People": 60,
      "Demo+Planet": 40,
    }),
    hybrid: true,
  },
];

export const OVERRIDES = [
  {
    metric: "Demo+Responsibility index",
    company: "Alder Foods",
    year: 2022,
    value: 2,
    source: SOURCE,
    reason: "Its report for this year was withdrawn.",
  },
];
