import { Fragment, type ReactNode } from "react";

const SECTIONS: { title: string; text?: string; entries: [written: string, meaning: string][] }[] = [
  {
    title: "A formula",
    text: "It is worked out once for each company and year. Its last line is the result.",
    entries: [
      ["{{Designer+Title}}", "that metric's answer"],
      ["{{M0}}", "a metric that you picked"],
      ["{{Year}}", "the result's year"],
      ["total = {{M0}}", "gives a value a name"],
      ["# a note", "a comment"],
    ],
  },
  {
    title: "Calculating and choosing",
    entries: [
      ["+ - * / **", "arithmetic; ** is a power"],
      ["== != < <= > >=", "comparisons"],
      ["and or not", "join conditions"],
      ["if a > 5 then 1 else 0", "a choice"],
      ['a in ["Yes", "Partly"]', "is it one of these?"],
      ['"Water" in topics', "does a list hold it?"],
      ["list.length", "the number of items"],
      ["list.filter isKnown", "the list without Unknown"],
    ],
  },
  {
    title: "Scores and ratings",
    text: "New on the first page offers these as forms. A draft may read your other drafts.",
    entries: [
      ['rubric {{M0}}, "Yes": 10, "else": 0', "points for each option"],
      ["weighted [[{{M0}}, 60], [{{M1}}, 40]]", "a weighted mean"],
    ],
  },
  {
    title: "Other years",
    text: "Options follow a | and are separated by ; as in {{M0 | year: -1; unknown: 0}}.",
    entries: [
      ["year: -1", "the year before"],
      ["year: 2020", "always that year"],
      ["year: latest", "the latest answer"],
      ["year: previous", "the last answer before this year's"],
      ["year: -2..0", "a list of three years"],
      ["year: 2015, 2020", "a list of those years"],
      ["year: all", "a list of all answers"],
    ],
  },
  {
    title: "Other companies",
    entries: [
      ["company: all", "all companies, as a list"],
      ["company: Same[M]", "those with the same answer to M, such as a sector"],
      ["company: Same[M && N]", "those that match in both"],
      ["only: known", "leave out Unknown and gaps"],
      ["only: paired", "the same, and lists line up item by item"],
      ["company: Name", "one company, or a group as a list"],
      ["company: Related[R]", "those related by R in that year"],
      ["company: Related[R = Tier 1]", "the same, with a condition"],
      ["company: R", "those related in the latest year"],
    ],
  },
  {
    title: "Unknown and not researched",
    text: "Unknown means that someone looked and found nothing; it makes the result Unknown. Not researched means that there is no answer; it gives no result. The options unknown and not_researched change that.",
    entries: [
      ["0", "use that number"],
      ["Unknown", "the formula sees that text"],
      ["false", "the formula sees null"],
      ["no_result", "give no result"],
      ["result_unknown", "the result is Unknown"],
    ],
  },
  {
    title: "Keys",
    entries: [
      ["Alt+M", "pick a metric"],
      ["Ctrl+Space", "suggestions"],
      ["F2", "rename the variable"],
      ["F6", "go to the next pane"],
      ["F8", "go to the next problem"],
      ["Ctrl+] and Ctrl+[", "indent, and take it back"],
      ["Ctrl+/", "make lines a comment"],
      ["Ctrl+S", "save"],
    ],
  },
];

export function LanguageHelp(): ReactNode {
  return SECTIONS.map(({ title, text, entries }) => (
    <Fragment key={title}>
      <h3>{title}</h3>
      {text && <p>{text}</p>}
      <dl>
        {entries.map(([written, meaning]) => (
          <Fragment key={written}>
            <dt>
              <code>{written}</code>
            </dt>
            <dd className="muted">{meaning}</dd>
          </Fragment>
        ))}
      </dl>
    </Fragment>
  ));
}
