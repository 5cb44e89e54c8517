import { scaleLinear } from "d3-scale";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { PricedLimit } from "./trial.ts";

const NOTCHES = 50;
const MOST_PRICE = 1e15;
/** Sliders reach past the optimal price, so that overshooting can be tried too. */
const REACH = 2.5;

interface PriceInputProps {
  limit: PricedLimit;
  price: number;
  /** The cost of a plan, for the scale of a limit that ends with no price. */
  planCost: number;
  onPrice: (price: number) => void;
}

export function PriceInput({ limit, price, planCost, onPrice }: PriceInputProps) {
  const sign = limit.isMinimum ? -1 : 1;
  const typical = Math.abs(limit.finalPrice) || Math.abs(planCost) / (4 * limit.size || 1) || 1;
  const scale = scaleLinear([0, REACH * typical], [0, 1]).nice(5);
  const [, notch] = scale.ticks(NOTCHES);
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const typed = currentTarget.valueAsNumber;
    if (sign * typed >= 0 && sign * typed <= MOST_PRICE) onPrice(typed);
  };
  const field = useRef<HTMLInputElement>(null);
  // Written only when the price comes from elsewhere, so that half-typed text such as "1." is left alone.
  const showPrice = (): void => {
    if (field.current && field.current.valueAsNumber !== price)
      field.current.value = String(Number(price.toPrecision(6)));
  };
  useLayoutEffect(showPrice, [price]);
  return (
    <span class="price-input">
      <input
        type="range"
        aria-label={`Price of ${limit.name}`}
        min={Math.min(0, sign * scale.domain()[1])}
        max={Math.max(0, sign * scale.domain()[1])}
        step={notch}
        value={price}
        onInput={onInput}
      />
      <input
        ref={field}
        type="number"
        aria-label={`Price of ${limit.name}, as a number`}
        {...(limit.isMinimum ? { max: 0 } : { min: 0 })}
        step="any"
        onInput={onInput}
        onBlur={showPrice}
      />
    </span>
  );
}
