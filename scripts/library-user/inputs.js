// Files and formulas that reach each part of the library which a bundler could break or leave behind.
const SMALL_SHARES = {
  name: "Small shares",
  appliesTo: { metric: "A+Share" },
  schema: { properties: { value: { maximum: 50 } } },
};

export const DATA = {
  "answers.csv": `Metric,Company,Year,Value
Core+Staff,Alder,2020,10
Core+Staff,Birch,2020,30
Core+Staff,Cèdre,2020,60
Core+Policy,Alder,2020,Yes
Core+Policy,Birch,2020,No
Core+Sites,Alder,2020,1`,
  "rules.json": JSON.stringify({ format: 1, rules: [SMALL_SHARES] }),
};

/** The compiler's class names matter to the checks, to peers, and to the counting of branches. */
export const FORMULAS = {
  "A+Share": "100 * {{Core+Staff}} / SUM({{Core+Staff | company: all}})",
  "A+Larger": "own = {{Core+Staff}}\npeers = {{Core+Staff | company: all}}\n(p for p in peers when p > own).length",
  "A+Assigns": 'policy = {{Core+Policy}}\nif policy = "Yes" then 1 else 0',
  "A+Power": "{{Core+Staff}} ^ 2",
  "A+Branches": 'if {{Core+Staff}} > 1000 then "Large" else "Small"',
  "A+Failing": "1 / ({{Core+Staff}} - 10)",
  "A+Broken": "{{Core+Staff}} +",
};

/** QuickJS can't interrupt this, so only the watchdog ends it. */
export const ENDLESS = { "A+Endless": "new Array(2 ** 32 - 1).indexOf({{Core+Sites}})" };
