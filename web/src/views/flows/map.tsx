import { least, tickStep } from "d3-array";
import { useMemo } from "preact/hooks";
import { amount } from "../../format.ts";
import { rem } from "../../ui/use-size.ts";
import { Label } from "../charts/label.tsx";
import { Legend, type LegendEntry, legendLayout } from "../charts/legend.tsx";
import { Picture } from "../charts/picture.tsx";
import { type Drawing, type Focus, single } from "./focus.ts";
import { geographyOf } from "./geography.ts";
import { FULL_LANE, isFull } from "./lanes.ts";
import { ranked, totalsAt } from "./legs.ts";
import { bundlesOf, linePoints, lineScale, MOST_STRIPED, type Stroke, strokesOf } from "./map-lines.ts";
import { labelsFor, type Place, placesOf } from "./map-places.ts";
import { productLegend } from "./product-legend.ts";
import "./flows.css";

/** Of each set, the largest first. */
const MOST_MARKS = 3000;

const Lines = ({ strokes }: { strokes: Stroke[] }) =>
  strokes.map(({ color, width, path }, at) => <path key={at} d={path} stroke={color} stroke-width={width} />);

function shapeOf({ role, x, y, radius }: Place): string {
  const [left, r, across] = [x - radius, radius, 2 * radius].map((value) => value.toFixed(1));
  if (role === "depot") return `M${left} ${y.toFixed(1)}l${r} -${r}l${r} ${r}l-${r} ${r}Z`;
  return role === "plant"
    ? `M${left} ${(y - radius).toFixed(1)}h${across}v${across}h-${across}Z`
    : `M${left} ${y.toFixed(1)}a${r} ${r} 0 0 0 ${across} 0a${r} ${r} 0 0 0 -${across} 0`;
}

/** A place has the first that holds. Its `kind` is its style, and its shape follows from its role. */
const MARKS: (LegendEntry & { kind: string; holds: (place: Place) => boolean })[] = [
  { kind: "short", label: "Market left short", mark: "dot", color: "var(--bad)", holds: (p) => p.isShort },
  {
    kind: "open",
    label: "Open site",
    color: "var(--resource)",
    holds: (p) => p.state === "open" && p.role === "plant",
  },
  {
    kind: "open",
    label: "Open depot",
    mark: "diamond",
    color: "var(--resource)",
    holds: (p) => p.state === "open",
  },
  {
    kind: "idle",
    label: "Closed site",
    mark: "outline",
    color: "var(--ink-soft)",
    holds: (p) => p.state === "closed" && p.role === "plant",
  },
  {
    kind: "idle",
    label: "Closed depot",
    mark: "hollow diamond",
    color: "var(--ink-soft)",
    holds: (p) => p.state === "closed",
  },
  { kind: "plant", label: "Plant", color: "var(--ink)", holds: (p) => p.role === "plant" && p.total > 0 },
  {
    kind: "idle",
    label: "Unused plant",
    mark: "outline",
    color: "var(--ink-soft)",
    holds: (p) => p.role === "plant",
  },
  {
    kind: "plant",
    label: "Depot",
    mark: "diamond",
    color: "var(--ink)",
    holds: (p) => p.role === "depot" && p.total > 0,
  },
  {
    kind: "idle",
    label: "Unused depot",
    mark: "hollow diamond",
    color: "var(--ink-soft)",
    holds: (p) => p.role === "depot",
  },
  { kind: "market", label: "Market", mark: "ring", color: "var(--ink)", holds: () => true },
];

const markOf = (place: Place) => MARKS.find(({ holds }) => holds(place));

const focusOf = ({ role, name }: Place): Focus => ({ [role]: single(name) });

const Marks = ({ places }: { places: Place[] }) =>
  MARKS.toReversed().map((mark) => {
    const held = places.filter((place) => markOf(place) === mark).slice(0, MOST_MARKS);
    const weight = Math.min(1.75, (held[0]?.radius ?? 0) / 5);
    return (
      <path
        key={mark.label}
        class={`mark ${mark.kind}`}
        stroke-width={weight}
        d={held.map(shapeOf).join("")}
      />
    );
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

const LEGEND_EM = 1.9;

interface MapProps extends Drawing {
  /** What a click on a candidate site does, in place of keeping it lit. */
  onSite?: { words: (site: string) => string; act: (site: string) => void };
}

export function FlowMap(props: MapProps) {
  const { instance, solution, legs, pointing, width, onSite } = props;
  const em = rem();
  const mostHeight = props.height - LEGEND_EM;
  const geography = useMemo(
    () => geographyOf(instance, width, mostHeight * em, (width < 34 * em ? 2 : 2.4) * em),
    [instance.plants, instance.markets, width, mostHeight, em],
  );
  const { height, land, borders, pixelsPerKm } = geography;
  const drawn = useMemo(() => {
    const bundles = bundlesOf(legs);
    const scale = lineScale(bundles, Math.min(width, 2 * height));
    const places = placesOf(props, geography, Math.max(0.45 * em, Math.min(width, 2 * height) / 64));
    const scaleBar = {
      x: 0,
      y: height - 1.7 * em,
      width: pixelsPerKm ? 0.5 * em + scaleKm(pixelsPerKm, em) * pixelsPerKm : 0,
      height: 1.7 * em,
    };
    return {
      scale,
      places,
      keys: [
        ...MARKS.filter((mark) => places.some((place) => markOf(place) === mark)),
        ...(bundles.length <= MOST_STRIPED && legs.some((leg) => isFull(solution, leg)) ? [FULL_LANE] : []),
      ],
      products: ranked(legs, "product"),
      labels: labelsFor(
        places,
        { x: 0, y: 0, width, height },
        [scaleBar],
        linePoints(bundles, geography),
        em,
      ),
      lines: <Lines strokes={strokesOf(props, bundles, geography, scale)} />,
      marks: <Marks places={places} />,
    };
  }, [geography, legs]);

  const { lit, focus } = pointing;
  const litTotals = lit && {
    plant: totalsAt(lit, "plant"),
    depot: totalsAt(lit, "depot"),
    market: totalsAt(lit, "market"),
  };
  const isLit = ({ role, name }: Place) => litTotals?.[role].has(name) || focus?.[role]?.members.has(name);
  const legend = legendLayout(
    [...productLegend(instance, drawn.products, pointing), ...drawn.keys],
    width,
    em,
  );
  const choose = (place?: Place): void => {
    if (place?.state && onSite) onSite.act(place.name);
    else pointing.hold(place ? focusOf(place) : null);
  };
  const nearest = (event: MouseEvent) => {
    const frame = (event.currentTarget as Element).getBoundingClientRect();
    const gap = ({ x, y, radius }: Place) =>
      Math.hypot(frame.x + x - event.clientX, frame.y + y - event.clientY) - radius;
    const place = least(drawn.places, gap);
    return place && gap(place) < em ? place : undefined;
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
          onPointerMove={(event) => {
            const place = nearest(event);
            pointing.point(place ? focusOf(place) : null);
          }}
          onPointerLeave={() => pointing.point(null)}
          onClick={(event) => choose(nearest(event))}
        />
        {land && <path class="land" d={land} />}
        {borders && <path class="borders" d={borders} />}
        {pixelsPerKm && <ScaleBar pixelsPerKm={pixelsPerKm} y={height - em / 2} em={em} />}
        <g class={lit ? "lines behind" : "lines"}>{drawn.lines}</g>
        <g class={lit ? "dimmed" : undefined}>{drawn.marks}</g>
        {lit && (
          <g class="lit-flows">
            <g class="lines">
              <Lines strokes={strokesOf(props, bundlesOf(lit), geography, drawn.scale)} />
            </g>
            <Marks places={drawn.places.filter(isLit)} />
          </g>
        )}
        {drawn.labels.map(({ place, text, font, ...box }) => (
          <g
            key={`${place.role} ${place.name}`}
            class={lit && !isLit(place) ? "node faint" : "node"}
            {...pointing.asButton(focusOf(place), place.state && onSite && (() => choose(place)))}
          >
            <title>{`${place.name}, ${place.state && onSite ? onSite.words(place.name) : place.role}`}</title>
            <rect class="target" {...box} />
            <Label x={box.x} y={box.y} font={font} text={text} tone="halo" />
          </g>
        ))}
      </g>
    </Picture>
  );
}
