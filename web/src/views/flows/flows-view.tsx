import { useMemo, useRef, useState } from "preact/hooks";
import { Figure } from "../../ui/figure.tsx";
import { rem, useRoomBelow, useSize } from "../../ui/use-size.ts";
import { ifMember, MemberChoice, memberOrFirst, Segments } from "../choices.tsx";
import type { ViewProps } from "../index.ts";
import { Later } from "../later.tsx";
import { Readout } from "../readout.tsx";
import { FlowTable } from "./flow-table.tsx";
import { usePointing } from "./focus.ts";
import { legsOf } from "./legs.ts";
import { hasManyMarkets, type Kind, kindsOf, pictureOf } from "./pictures.tsx";
import { MOST_NODES, MOST_NODES_WHEN_TIGHT } from "./sankey-columns.ts";
import { ROW } from "./sankey-nodes.ts";
import { focusSentence, planSentence } from "./sentence.ts";
import { Tableau, tableauNote } from "./tableau.tsx";
import "../views.css";

const FILTERS = ["product", "transport", "plant"] as const;
const NO_FILTER = { product: "", transport: "", plant: "" };

const NARROW_REM = 34;
const WIDE_REM = 60;
/** Of the diagram's legend and headings. */
const HEAD_REM = 3.3;

export function FlowsView({ solved }: ViewProps) {
  const { instance, solution } = solved;
  const offered = useMemo(() => kindsOf(instance, legsOf(solution)), [solution]);
  const kinds = [...offered.kinds, "Tableau" as const];
  const [chosenKind, setKind] = useState<Kind | "Tableau">();
  const kind = chosenKind && kinds.includes(chosenKind) ? chosenKind : offered.first;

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
  const frame = useRef<HTMLDivElement>(null);
  const most = kind === "Map" ? (hasManyMarkets(instance) ? 36 : 28) : widthInRem > WIDE_REM ? 27 : 24;
  const height = useRoomBelow(frame, { least: isTight ? 20 : 13, most }) / rem() || most;
  const mostNodes = Math.min(
    isTight ? MOST_NODES_WHEN_TIGHT : MOST_NODES,
    Math.floor((height - HEAD_REM) / ROW.least),
  );
  const picture = useMemo(
    () =>
      kind === "Tableau"
        ? undefined
        : pictureOf(kind, instance, legs, { withIdle: active.length === 0, mostNodes }),
    [legs, kind, mostNodes],
  );
  const sentence = useMemo(() => planSentence(instance, legs), [legs]);
  const pointing = usePointing(legs);
  const { focus, lit } = pointing;

  const caption = (
    <>
      <Readout>{focus && lit ? focusSentence(solved, focus, lit) : sentence}</Readout>
      <p class="note">
        {picture?.note ?? tableauNote(solved)}{" "}
        <span class="no-print">Point at anything to follow it; click to keep it lit.</span>
      </p>
    </>
  );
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
      <div ref={frame} />
      {legs.length === 0 ? (
        <p class="lead">
          {active.length > 0 ? "No flow matches these filters." : "There are no flows to show."}
        </p>
      ) : (
        <>
          {!picture ? (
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
                {(width) => picture.draw({ instance, solution, legs, pointing, width, height })}
              </Figure>
            </Later>
          )}
          <FlowTable solved={solved} legs={legs} pointing={pointing} />
        </>
      )}
    </>
  );
}
