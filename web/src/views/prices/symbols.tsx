import type { ComponentChild } from "preact";
import { money } from "../../format.ts";
import { Symbols } from "../steps/math.tsx";

export const RESOURCE_PRICE = <Symbols>− π_ir^(1)</Symbols>;
export const FLEET_PRICE = <Symbols>− π_t^(2)</Symbols>;
export const DELIVERED_PRICE = <Symbols>e_kp</Symbols>;

export const Equals = ({ symbol, value }: { symbol: ComponentChild; value: number }) => (
  <span class="symbol">
    ({symbol} = {money(value)})
  </span>
);
