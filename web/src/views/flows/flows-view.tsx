import { useMemo, useRef, useState } from "preact/hooks";
import { sizeOf } from "../../model/instance.ts";
import { locatorOf } from "../../model/places.ts";
import { Figure } from "../../ui/figure.tsx";
import { rem, useSize } from "../../ui/use-size.ts";
import { ifMember, MemberChoice, memberOrFirst, Segments } from "../choices.tsx";
import type { ViewProps } from "../index.ts";
import { Later } from "../later.tsx";
import { Readout } from "../readout.tsx";
import { FlowTable } from "./flow-table.tsx";
import { usePointing } from "./focus.ts";
import { legsOf } from "./legs.ts";
import { FlowMap } from "./map.tsx";
import { mapNote } from "./map-lines.ts";
import { Sankey, sankeyNote } from "./sankey.tsx";
import { sankeyColumns } from "./sankey-columns.ts";
import { focusSentence, planSentence } from "./sentence.ts";
import { Tableau, tableauNote } from "./tableau.tsx";
import "../views.css";

type Kind = "Diagram" | "Map" | "Tableau";

const FILTERS = ["product", "transport", "plant"] as const;
const NO_FILTER = { product: "", transport: "", plant: "" };

/** With more markets than this, a map says more than a diagram of groups. */
const MANY_MARKETS = 100;
const NARROW_REM = 34;
const WIDE_REM = 60;

export function FlowsView({ solved }: ViewProps) {
  const { instance, solution } = solved;
  const hasMap = useMemo(() => locatorOf(instance) !== undefined, [instance.plants, instance.markets]);
  const kinds: Kind[] = hasMap ? ["Diagram", "Map", "Tableau"] : ["Diagram", "Tableau"];
  const hasManyMarkets = sizeOf(instance, "market") > MANY_MARKETS;
  const [chosenKind, setKind] = useState<Kind>(hasManyMarkets ? "Map" : "Diagram");
  const kind = kinds.includes(chosenKind) ? chosenKind : "Diagram";

  const [chosen, setChosen] = useState(NO_FILTER);
  const filter = { ...NO_FILTER };
  for (const axis of FILTERS) filter[axis] = ifMember(instance, axis, chosen[axis]) ?? "";
  if (kind === "Tableau") filter.product = memberOrFirst(instance, "product", filter.product);
  const active = FILTERS.filter((axis) => filter[axis]);
  const legs = useMemo(
    () => legsOf(solution).filter((leg) => active.every((axis) => leg[axis] === filter[axis])),
    [solution, JSON.stringify(filter)],
  );
  const controls = useRef<HTMLDivElement>(null);
  const widthInRem = useSize(controls).width / rem();
  const isTight = widthInRem > 0 && widthInRem < NARROW_REM;
  const columns = useMemo(
    () =>
      kind === "Diagram" ? sankeyColumns(instance, legs, { withIdle: active.length === 0, isTight }) : [],
    [legs, kind, isTight],
  );
  const words = useMemo(() => {
    const note = {
      Diagram: () => sankeyNote(instance, columns, legs),
      Map: () => mapNote(instance, legs),
      Tableau: () => tableauNote(solved),
    };
    return { sentence: planSentence(instance, legs), note: note[kind]() };
  }, [legs, kind, columns]);
  const pointing = usePointing(legs);
  const { focus, lit } = pointing;

  const caption = (
    <>
      <Readout>{focus && lit ? focusSentence(solved, focus, lit) : words.sentence}</Readout>
      <p class="note">
        {words.note} <span class="no-print">Point at anything to follow it; click to keep it lit.</span>
      </p>
    </>
  );
  const draw = (width: number) => {
    const drawing = { instance, legs, pointing, width };
    if (kind === "Map") return <FlowMap {...drawing} height={hasManyMarkets ? 34 : 24} />;
    return <Sankey {...drawing} columns={columns} height={widthInRem > WIDE_REM ? 24 : 21} />;
  };
  return (
    <>
      <div ref={controls} class="controls view-controls no-print">
        <Segments label="Picture" options={kinds} value={kind} onChoose={setKind} />
        {pointing.isHeld && (
          <button type="button" class="quiet" onClick={pointing.release}>
            Light all
          </button>
        )}
        {FILTERS.map((axis) => (
          <MemberChoice
            key={axis}
            instance={instance}
            axis={axis}
            value={filter[axis]}
            offersAll={axis !== "product" || kind !== "Tableau"}
            onChoose={(name) => {
              pointing.release();
              setChosen({ ...chosen, [axis]: name });
            }}
          />
        ))}
      </div>
      {legs.length === 0 ? (
        <p class="lead">
          {active.length > 0 ? "No flow matches these filters." : "There are no flows to show."}
        </p>
      ) : (
        <>
          {kind === "Tableau" ? (
            <div class="figure">
              <Tableau
                solved={solved}
                legs={legs}
                product={filter.product}
                filter={filter}
                pointing={pointing}
              />
              {caption}
            </div>
          ) : (
            <Later solution={solution}>
              <Figure name={kind === "Map" ? "Map" : "Flows"} caption={caption}>
                {draw}
              </Figure>
            </Later>
          )}
          <FlowTable solved={solved} legs={legs} pointing={pointing} />
        </>
      )}
    </>
  );
}
