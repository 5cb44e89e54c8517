import { least, tickStep } from "d3-array";
import { useMemo } from "preact/hooks";
import { amount } from "../../format.ts";
import type { PageInstance } from "../../model/instance.ts";
import { rem } from "../../ui/use-size.ts";
import { Label } from "../charts/label.tsx";
import { Legend, type LegendEntry, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { focusOn, type Pointing } from "./focus.ts";
import { geographyOf } from "./geography.ts";
import { type Leg, ranked, totalsBy } from "./legs.ts";
import { bundlesOf, linePoints, lineScale, type Stroke, strokesOf } from "./map-lines.ts";
import { labelsFor, type Place, placesOf } from "./map-places.ts";
import { productLegend } from "./product-legend.ts";
import "./flows.css";

/** Of each set, the largest first. */
const MOST_MARKS = 3000;

const Lines = ({ strokes }: { strokes: Stroke[] }) =>
  strokes.map(({ color, width, path }, at) => <path key={at} d={path} stroke={color} stroke-width={width} />);

function shapeOf({ axis, x, y, radius }: Place): string {
  const [left, r, across] = [x - radius, radius, 2 * radius].map((value) => value.toFixed(1));
  return axis === "plant"
    ? `M${left} ${(y - radius).toFixed(1)}h${across}v${across}h-${across}Z`
    : `M${left} ${y.toFixed(1)}a${r} ${r} 0 0 0 ${across} 0a${r} ${r} 0 0 0 -${across} 0`;
}

/** In the order of drawing. */
const MARKS: (LegendEntry & { kind: string; holds: (place: Place) => boolean })[] = [
  {
    kind: "market",
    label: "Market",
    mark: "ring",
    color: "var(--ink)",
    holds: (p) => p.axis === "market" && !p.isShort,
  },
  { kind: "short", label: "Market left short", mark: "dot", color: "var(--bad)", holds: (p) => p.isShort },
  {
    kind: "idle",
    label: "Unused plant",
    mark: "outline",
    color: "var(--ink-soft)",
    holds: (p) => p.axis === "plant" && !p.total,
  },
  { kind: "plant", label: "Plant", color: "var(--ink)", holds: (p) => p.axis === "plant" && p.total > 0 },
];

const Marks = ({ places }: { places: Place[] }) =>
  MARKS.map(({ kind, holds }) => {
    const held = places.filter(holds).slice(0, MOST_MARKS);
    const weight = Math.min(1.75, (held[0]?.radius ?? 0) / 5);
    return <path key={kind} class={`mark ${kind}`} stroke-width={weight} d={held.map(shapeOf).join("")} />;
  });

/** A round distance, long enough to hold its label. */
const scaleKm = (pixelsPerKm: number, em: number): number => tickStep(0, (5.5 * em) / pixelsPerKm, 1);

function ScaleBar({ pixelsPerKm, y, em }: { pixelsPerKm: number; y: number; em: number }) {
  const km = scaleKm(pixelsPerKm, em);
  return (
    <g>
      <path d={`M${em / 2} ${y - 4}v4h${km * pixelsPerKm}v-4`} fill="none" stroke="var(--ink-soft)" />
      <Label x={em / 2 + 4} y={y - 1.2 * em} font={{ size: 0.75 * em }} tone="soft" text={amount(km, "km")} />
    </g>
  );
}

interface MapProps {
  instance: PageInstance;
  legs: readonly Leg[];
  pointing: Pointing;
  width: number;
  /** The most, in rem. */
  height: number;
}

export function FlowMap({ instance, legs, pointing, width, height: mostHeight }: MapProps) {
  const em = rem();
  const geography = useMemo(
    () => geographyOf(instance, width, mostHeight * em, (width < 34 * em ? 2 : 2.4) * em),
    [instance.plants, instance.markets, width, mostHeight, em],
  );
  const { height, land, pixelsPerKm } = geography;
  const drawn = useMemo(() => {
    const bundles = bundlesOf(legs);
    const scale = lineScale(bundles, Math.min(width, 2 * height));
    const places = placesOf(geography, legs, Math.max(0.45 * em, Math.min(width, 2 * height) / 64));
    const scaleBar = {
      x: 0,
      y: height - 1.7 * em,
      width: pixelsPerKm ? 0.5 * em + scaleKm(pixelsPerKm, em) * pixelsPerKm : 0,
      height: 1.7 * em,
    };
    return {
      scale,
      places,
      products: ranked(legs, "product"),
      labels: labelsFor(
        places,
        { x: 0, y: 0, width, height },
        [scaleBar],
        linePoints(bundles, geography),
        em,
      ),
      lines: <Lines strokes={strokesOf(instance, bundles, geography, scale)} />,
      marks: <Marks places={places} />,
    };
  }, [geography, legs]);

  const { lit, focus } = pointing;
  const litTotals = lit && { plant: totalsBy(lit, "plant"), market: totalsBy(lit, "market") };
  const isLit = ({ axis, name }: Place) => litTotals?.[axis].has(name) || focus?.[axis]?.members.has(name);
  const keys = MARKS.filter(({ holds }) => drawn.places.some(holds)).reverse();
  const legend = legendLayout([...productLegend(instance, drawn.products, pointing), ...keys], width, em);
  const nearest = (event: MouseEvent) => {
    const frame = (event.currentTarget as Element).getBoundingClientRect();
    const gap = ({ x, y, radius }: Place) =>
      Math.hypot(frame.x + x - event.clientX, frame.y + y - event.clientY) - radius;
    const place = least(drawn.places, gap);
    return place && gap(place) < em ? focusOn({ [place.axis]: place.name }) : null;
  };
  return (
    <Picture label="Map of flows" width={width} height={legend.height + height}>
      <Legend layout={legend} />
      <g class="map" transform={`translate(0 ${legend.height})`}>
        {/* biome-ignore lint/a11y/noStaticElementInteractions: the labels take the keyboard */}
        <rect
          class={land === undefined ? "ground" : "sea"}
          width={width}
          height={height}
          onPointerMove={(event) => pointing.point(nearest(event))}
          onPointerLeave={() => pointing.point(null)}
          onClick={(event) => pointing.hold(nearest(event))}
        />
        {land && <path class="land" d={land} />}
        {pixelsPerKm && <ScaleBar pixelsPerKm={pixelsPerKm} y={height - em / 2} em={em} />}
        <g class={lit ? "lines behind" : "lines"}>{drawn.lines}</g>
        <g class={lit ? "dimmed" : undefined}>{drawn.marks}</g>
        {lit && (
          <g class="lit-flows">
            <g class="lines">
              <Lines strokes={strokesOf(instance, bundlesOf(lit), geography, drawn.scale)} />
            </g>
            <Marks places={drawn.places.filter(isLit)} />
          </g>
        )}
        {drawn.labels.map(({ place, text, font, ...box }) => (
          <g
            key={`${place.axis} ${place.name}`}
            class={lit && !isLit(place) ? "node faint" : "node"}
            {...pointing.asButton(focusOn({ [place.axis]: place.name }))}
          >
            <title>{`${place.name}, ${place.axis}`}</title>
            <rect class="target" {...box} />
            <Label x={box.x} y={box.y} font={font} text={text} tone="halo" />
          </g>
        ))}
      </g>
    </Picture>
  );
}
