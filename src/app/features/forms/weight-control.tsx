import { memo, type ReactNode, useState } from "react";
import type { RatingForm } from "../../../formula/forms/rating";
import { NumberField } from "../../ui/number-field";

export function percentText(share: number): string {
  return share > 0 && share < 0.0005 ? "<0.1%" : `${(share * 100).toFixed(1)}%`;
}

/** Weights are mostly percentages or fractions. Larger ones get the next power of ten. */
export function sliderEnd({ parts }: RatingForm): number {
  const largest = Math.max(...parts.map(({ weight }) => weight.value));
  return largest > 0 && largest < 1 ? 1 : Math.max(100, 10 ** Math.ceil(Math.log10(largest)));
}

interface Props {
  title: string;
  weight: number;
  end: number;
  onChange: (weight: number) => void;
}

export const WeightControl = memo(function WeightControl({ title, weight, end, onChange }: Props): ReactNode {
  /** The scale must not change under the hand that moves the slider. */
  const [held, hold] = useState<number>();
  const max = held ?? end;
  return (
    // A form of its own, or at every key the browser's autofill would go through all fields of a tree.
    <form className="weight" onSubmit={(event) => event.preventDefault()}>
      <input
        type="range"
        aria-label={`Slider for the weight of ${title}`}
        min={0}
        max={max}
        step={max / 100}
        value={weight}
        onChange={({ target }) => {
          hold(max);
          onChange(Number(target.valueAsNumber.toPrecision(6)));
        }}
        onBlur={() => hold(undefined)}
      />
      <NumberField
        label={`Weight of ${title}`}
        value={weight}
        problemWith={(value) => (value < 0 ? "A weight is 0 or more." : undefined)}
        onChange={onChange}
      />
    </form>
  );
});
