// Each recipe comes filled with metrics that suit it, so it works as soon as it is inserted.
import { type ReactNode, useState } from "react";
import type { MetricSummary } from "../../../answers/metric";
import type { CatalogReply } from "../../../api/metrics";
import { fits, type Ingredient, RECIPES, type Recipe, recipeText, type Slot } from "../../../formula/assist/recipes";
import { focusText } from "../../state/workbench/edits";
import { bindShortName } from "../../state/workbench/short-names";
import { useBench, useCatalog, usePreview } from "../../state/workbench/workbench";
import { Choice } from "../../ui/form";
import { Picker } from "../picker/picker";

const LACKING: Record<Slot["takes"], string> = {
  number: "metric of numbers",
  category: "category",
  relationship: "relationship metric",
  group: "company group",
  any: "metric",
};

/** The metrics that the draft uses come first, then researched ones by how many answers they have. */
function firstChoices(
  { slots }: Recipe,
  { metrics, groups }: CatalogReply,
  inUse: string[],
): (Ingredient | undefined)[] {
  const rank = ({ name, isFormula, answers }: MetricSummary): number =>
    inUse.includes(name) ? 1e12 - inUse.indexOf(name) : isFormula ? -1 : answers;
  const ranked = metrics.toSorted((a, b) => rank(b) - rank(a));
  const chosen: (Ingredient | undefined)[] = [];
  for (const slot of slots) {
    const fitting = ranked.filter((metric) => fits(slot, metric));
    const forward = slot.takes === "relationship" ? fitting.find(({ isInverse }) => !isInverse) : undefined;
    chosen.push(
      slot.takes === "group"
        ? groups[0]
        : (forward ?? fitting.find((metric) => !chosen.includes(metric)) ?? fitting[0]),
    );
  }
  return chosen;
}

function RecipeForm({ recipe }: { recipe: Recipe }): ReactNode {
  const bench = useBench();
  const catalog = useCatalog();
  const isBlank = usePreview(({ reading }) => reading?.isBlank);
  const [chosen, setChosen] = useState(() =>
    firstChoices(
      recipe,
      catalog,
      bench.engine.state.getState().reading?.references.map(({ metric }) => metric.name) ?? [],
    ),
  );
  const [picking, setPicking] = useState<number>();
  const { slots } = recipe;
  const lacking = slots.find((_, index) => !chosen[index]);
  if (lacking) return <p className="warned">This needs a {LACKING[lacking.takes]}, and the data has none yet.</p>;
  const ingredients = chosen as Ingredient[];
  const insert = (): void => {
    const named = ingredients.map((ingredient, index) =>
      slots[index].takes === "group" ? ingredient : { ...ingredient, name: bindShortName(bench, ingredient.name) },
    );
    bench.draft.setState({ text: recipeText(recipe, named) });
    focusText(bench);
  };
  const choose = (index: number, name: string): void => {
    setChosen(chosen.with(index, catalog.metrics.find((metric) => metric.name === name) ?? { name }));
    setPicking(undefined);
  };
  return (
    <div className="stack">
      {slots.map(({ label, takes }, index) =>
        takes === "group" ? (
          <Choice
            key={label}
            label={label}
            options={catalog.groups.map(({ name }) => name)}
            value={ingredients[index].name}
            onChange={({ target }) => choose(index, target.value)}
          />
        ) : (
          <button
            key={label}
            type="button"
            className="slot has-menu"
            title={ingredients[index].name}
            onClick={() => setPicking(index)}
          >
            <span className="muted">{label}:</span> {ingredients[index].name}
          </button>
        ),
      )}
      <button type="button" className="primary" onClick={insert}>
        Insert the recipe
      </button>
      {!isBlank && <small>It replaces the text. Undo brings that back.</small>}
      {picking !== undefined && (
        <Picker
          accepts={(metric) => fits(slots[picking], metric)}
          onChoose={(name) => choose(picking, name)}
          onClose={() => setPicking(undefined)}
        />
      )}
    </div>
  );
}

export function RecipeList(): ReactNode {
  const [open, setOpen] = useState<Recipe>();
  return RECIPES.map((recipe) => (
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
  ));
}
