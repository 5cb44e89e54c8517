import { scaleLinear } from "d3-scale";
import { Figure } from "../../ui/figure.tsx";
import { rem } from "../../ui/use-size.ts";
import { Label } from "../charts/label.tsx";
import { Picture } from "../charts/picture.tsx";
import { textWidth } from "../charts/text.ts";

interface GaugeProps {
  bound: number;
  /** The bound when every price is 0. */
  free: number;
  optimum: number;
  total: (value: number) => string;
}

function Gauge({ bound, free, optimum, total, width }: GaugeProps & { width: number }) {
  const em = rem();
  const font = { size: 0.875 * em };
  const isWorse = bound < free && total(bound) !== total(free);
  const shareOf = total(free) === total(optimum) ? () => 1 : scaleLinear([free, optimum], [0, 1]).clamp(true);
  const headline = `Your lower bound: ${total(bound)}`;
  const large = { size: 1.125 * em, weight: 600 };
  const shrink = Math.min(1, width / textWidth(headline, large));
  return (
    <Picture label="Your bound against the optimum" width={width} height={5.6 * em}>
      <Label
        x={0}
        y={0}
        font={{ ...large, size: Math.floor(shrink * large.size) }}
        tone={isWorse ? "bad" : "accent"}
        text={headline}
      />
      <rect y={1.8 * em} width={width} height={1.2 * em} fill="var(--hover)" />
      {isWorse ? (
        <Label x={0.4 * em} y={1.85 * em} font={font} tone="bad" text="← worse than no prices" />
      ) : (
        <rect y={1.8 * em} width={shareOf(bound) * width} height={1.2 * em} fill="var(--accent)" />
      )}
      <Label x={0} y={3.3 * em} font={font} tone="soft" text={["With no prices", total(free)]} />
      <Label
        x={width}
        y={3.3 * em}
        font={font}
        tone="soft"
        anchor="end"
        text={["The optimum", total(optimum)]}
      />
    </Picture>
  );
}

/** How much of the way the student's bound has come, from the one that needs no prices to the optimum. */
export const BoundGauge = (props: GaugeProps) => (
  <Figure name="Your bound">{(width) => <Gauge {...props} width={width} />}</Figure>
);
