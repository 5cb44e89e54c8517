import type { ComponentChild } from "preact";
import { money } from "../../format.ts";

const paperPrice = (index: string, level: number) => (
  <math>
    <mo>−</mo>
    <msubsup>
      <mi>π</mi>
      <mi>{index}</mi>
      <mtext>({level})</mtext>
    </msubsup>
  </math>
);

export const RESOURCE_PRICE = paperPrice("ir", 1);
export const FLEET_PRICE = paperPrice("t", 2);
export const DELIVERED_PRICE = (
  <math>
    <msub>
      <mi>e</mi>
      <mi>kp</mi>
    </msub>
  </math>
);

export const Equals = ({ symbol, value }: { symbol: ComponentChild; value: number }) => (
  <span class="symbol">
    ({symbol} = {money(value)})
  </span>
);
