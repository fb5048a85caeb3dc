// Each recipe comes filled with metrics that suit it, so it works as soon as it is inserted.
import { Fragment, type ReactNode, useMemo, useState } from "react";
import type { MetricSummary } from "../../../answers/metric";
import type { CatalogReply } from "../../../api/metrics";
import { COMPARING_RECIPES } from "../../../formula/assist/recipes/comparing";
import { insertRecipe } from "../../../formula/assist/recipes/insert";
import { ONE_COMPANY_RECIPES } from "../../../formula/assist/recipes/one-company";
import { fits, type Ingredient, type Recipe, type Slot, takesMetric } from "../../../formula/assist/recipes/recipe";
import { insertNearCursor } from "../../state/workbench/edits";
import { bindShortName } from "../../state/workbench/short-names";
import { useBench, useCatalog, usePreview } from "../../state/workbench/workbench";
import { Choice } from "../../ui/form";
import { Picker } from "../picker/picker";
import { usePeerChoices } from "../picker/use-peer-choices";

const LACKING: Partial<Record<Slot["takes"], string>> = {
  number: "metric of numbers",
  category: "category",
  categories: "category",
  relationship: "relationship metric",
};

const firstOption = ({ options = [] }: Ingredient): Ingredient => ({
  name: options.find((option) => /^yes$/i.test(option)) ?? options[0],
});

/** The metrics that the draft uses come first, then researched ones by how many answers they have. */
function firstChoices({ slots }: Recipe, { metrics }: CatalogReply, inUse: string[]): (Ingredient | undefined)[] {
  const rank = ({ name, isFormula, answers }: MetricSummary): number =>
    inUse.includes(name) ? 1e12 - inUse.indexOf(name) : isFormula ? -1 : answers;
  const ranked = metrics.toSorted((a, b) => rank(b) - rank(a));
  const chosen: (Ingredient | undefined)[] = [];
  for (const slot of slots) {
    const fitting = ranked.filter((metric) => fits(slot, metric));
    const forward = slot.takes === "relationship" ? fitting.find(({ isInverse }) => !isInverse) : undefined;
    const before = chosen.at(-1);
    if (takesMetric(slot)) chosen.push(forward ?? fitting.find((metric) => !chosen.includes(metric)) ?? fitting[0]);
    else chosen.push(slot.takes === "option" ? before && firstOption(before) : { name: "all" });
  }
  return chosen;
}

function AmongChoice({
  slot,
  value,
  onChoose,
}: {
  slot: Slot;
  value: string;
  onChoose: (value: string) => void;
}): ReactNode {
  const { peers, groups, choose, picker } = usePeerChoices(value, onChoose);
  const options = slot.takes === "companies" ? [...peers, ...groups] : peers;
  return (
    <>
      <Choice label={slot.label} options={options} value={value} onChange={({ target }) => choose(target.value)} />
      {picker}
    </>
  );
}

function RecipeForm({ recipe }: { recipe: Recipe }): ReactNode {
  const bench = useBench();
  const catalog = useCatalog();
  const references = usePreview(({ reading }) => reading?.references);
  // Until the author chooses, the choices follow the text, which may be read only after the form has opened.
  const suggested = useMemo(
    () => firstChoices(recipe, catalog, references?.map(({ metric }) => metric.name) ?? []),
    [recipe, catalog, references],
  );
  const [chosen = suggested, setChosen] = useState<(Ingredient | undefined)[]>();
  const [picking, setPicking] = useState<number>();
  const { slots } = recipe;
  const lacking = slots.find((_, index) => !chosen[index]);
  if (lacking)
    return <p className="warned">This needs a {LACKING[lacking.takes] ?? "metric"}, and the data has none yet.</p>;
  const ingredients = chosen as Ingredient[];
  const insert = (): void => {
    const named = ingredients.map((ingredient, index) =>
      takesMetric(slots[index]) ? { ...ingredient, name: bindShortName(bench, ingredient.name) } : ingredient,
    );
    insertNearCursor(bench, (text, position) => insertRecipe(text, position, recipe, named));
  };
  const chooseMetric = (index: number, name: string): void => {
    const metric = catalog.metrics.find((known) => known.name === name) as MetricSummary;
    // One metric in two slots is rarely meant, so they change places.
    const changed = chosen.map((other, at) =>
      at === index ? metric : other === metric && slots[at].takes === slots[index].takes ? chosen[index] : other,
    );
    setChosen(slots[index + 1]?.takes === "option" ? changed.with(index + 1, firstOption(metric)) : changed);
    setPicking(undefined);
  };
  const field = (slot: Slot, index: number): ReactNode => {
    const { label, takes } = slot;
    const { name } = ingredients[index];
    const choose = (value: string): void => setChosen(chosen.with(index, { name: value }));
    if (takes === "option") {
      const { options = [] } = ingredients[index - 1];
      return (
        <Choice
          key={label}
          label={label}
          options={options}
          value={name}
          onChange={({ target }) => choose(target.value)}
        />
      );
    }
    if (!takesMetric(slot)) return <AmongChoice key={label} slot={slot} value={name} onChoose={choose} />;
    return (
      <button key={label} type="button" className="slot has-menu" title={name} onClick={() => setPicking(index)}>
        <span className="muted">{label}:</span> {name}
      </button>
    );
  };
  return (
    <div className="stack">
      {slots.map(field)}
      <button type="button" className="primary" onClick={insert}>
        Insert the recipe
      </button>
      {picking !== undefined && (
        <Picker
          accepts={(metric) => fits(slots[picking], metric)}
          onChoose={(name) => chooseMetric(picking, name)}
          onClose={() => setPicking(undefined)}
        />
      )}
    </div>
  );
}

const SHELVES = { "One company": ONE_COMPANY_RECIPES, "Comparing companies": COMPARING_RECIPES };

export function RecipeList(): ReactNode {
  const [open, setOpen] = useState<Recipe>();
  const entry = (recipe: Recipe): ReactNode => (
    <details
      key={recipe.name}
      open={open === recipe}
      onToggle={({ currentTarget: { open: isOpen } }) =>
        setOpen((before) => (isOpen ? recipe : before === recipe ? undefined : before))
      }
    >
      <summary>
        <b>{recipe.name}</b>
        <span className="muted">{recipe.description}</span>
      </summary>
      {open === recipe && <RecipeForm recipe={recipe} />}
    </details>
  );
  return Object.entries(SHELVES).map(([title, recipes]) => (
    <Fragment key={title}>
      <h3>{title}</h3>
      {recipes.map(entry)}
    </Fragment>
  ));
}
