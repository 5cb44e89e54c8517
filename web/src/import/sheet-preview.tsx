import { useEffect, useState } from "preact/hooks";
import type { Block, Correction, DecimalMark, Part, Place, Role, SheetAccount } from "#flowplan/page";
import { AXES, a1, CODE_PAGES, fromA1, headingOf, placeName, rangeName, TABLE_NAMES } from "#flowplan/page";
import type { Cell } from "../data/sheet.ts";
import { capitalised } from "../format.ts";
import { partColor, SheetCells } from "./sheet-cells.tsx";

export type Correct = (...corrections: Correction[]) => void;

const ROLES: Record<string, [Role, string][]> = {
  Names: AXES.map((axis) => [axis, `${capitalised(axis)} names`]),
  Values: TABLE_NAMES.map((name) => [name, headingOf(name)]),
  Other: [
    ["unit", "Unit"],
    ["lat", "Latitude"],
    ["lon", "Longitude"],
    ["x", "x coordinate"],
    ["y", "y coordinate"],
    ["ignore", "Not used"],
  ],
};

const ENCODINGS = { "utf-8": "Unicode (UTF-8)", ...CODE_PAGES };

const RoleChoice = ({ part, color, correct }: { part: Part; color: string; correct: Correct }) => (
  <label class="role-choice">
    <span>
      <span class="swatch" style={{ background: color }} />
      {rangeName(part.area)} <span class="note">{part.label}</span>
    </span>
    <select
      value={part.role}
      onChange={(event) => correct({ kind: "role", at: part.at, role: event.currentTarget.value as Role })}
    >
      {Object.entries(ROLES).map(([group, roles]) => (
        <optgroup key={group} label={group}>
          {roles.map(([role, label]) => (
            <option key={role} value={role}>
              {label}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  </label>
);

const BlockRoles = ({ block, taken, correct }: { block: Block; taken: Part[]; correct: Correct }) => (
  <div class="block-roles">
    <div class="block-heading">
      <strong>
        {capitalised(block.layout)} at {rangeName(block.area)}
      </strong>
      {block.parts.some((part) => taken.includes(part)) && (
        <button type="button" class="quiet" onClick={() => correct({ kind: "ignoreBlock", at: block.at })}>
          Leave out
        </button>
      )}
    </div>
    {block.parts.map((part, at) => (
      <RoleChoice
        key={at}
        part={part}
        color={taken.includes(part) ? partColor(taken.indexOf(part)) : "var(--rule)"}
        correct={correct}
      />
    ))}
  </div>
);

function CellFix({ sheet, cell, correct }: { sheet: SheetAccount; cell: Cell; correct: Correct }) {
  const name = a1(cell.row, cell.column);
  const present = sheet.preview.find(({ row }) => row === cell.row)?.cells[cell.column] ?? "";
  const [text, setText] = useState(present);
  useEffect(() => setText(present), [name, present]);
  const onSubmit = (event: Event) => {
    event.preventDefault();
    correct({ kind: "cell", at: { file: sheet.file, sheet: sheet.sheet, cell: name }, text });
  };
  return (
    <form class="controls" onSubmit={onSubmit}>
      <label>
        Read {name} as
        <input value={text} onInput={(event) => setText(event.currentTarget.value)} />
      </label>
      <button type="submit">Correct</button>
    </form>
  );
}

interface SheetPreviewProps {
  sheet: SheetAccount;
  fault?: Place;
  doubts: Place[];
  corrections: Correction[];
  hasEncoding: boolean;
  correct: Correct;
}

export function SheetPreview({ sheet, fault, doubts, corrections, hasEncoding, correct }: SheetPreviewProps) {
  const { file } = sheet;
  const cellHere = (place?: Place): Cell | undefined =>
    place?.file === file && place.sheet === sheet.sheet && place.cell ? fromA1(place.cell) : undefined;
  const faultyCell = cellHere(fault);
  const [chosen, setChosen] = useState(faultyCell);
  useEffect(() => faultyCell && setChosen(faultyCell), [faultyCell?.row, faultyCell?.column]);

  const label = placeName({ file, sheet: sheet.sheet });
  const taken = sheet.blocks.flatMap(({ parts }) => parts).filter(({ role }) => role !== "ignore");
  const encoding = corrections.findLast((made) => made.kind === "encoding" && made.file === file);
  return (
    <div class="sheet-preview">
      <div class="sheet-heading controls">
        <h3>{label}</h3>
        <select
          aria-label={`Decimal mark of ${label}`}
          value={sheet.decimalMark}
          onChange={(event) =>
            correct({ kind: "decimalMark", file, mark: event.currentTarget.value as DecimalMark })
          }
        >
          <option value=".">Decimal point: 1,234.5</option>
          <option value=",">Decimal comma: 1.234,5</option>
        </select>
        {hasEncoding && (
          <select
            aria-label={`Letters of ${label}`}
            value={encoding?.kind === "encoding" ? encoding.encoding : ""}
            onChange={(event) => correct({ kind: "encoding", file, encoding: event.currentTarget.value })}
          >
            <option value="" disabled>
              Letters as detected
            </option>
            {Object.entries(ENCODINGS).map(([id, name]) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        )}
      </div>
      <div>
        <SheetCells
          label={label}
          sheet={sheet}
          parts={taken}
          fault={faultyCell}
          doubts={doubts.flatMap((place) => cellHere(place) ?? [])}
          chosen={chosen}
          onChoose={setChosen}
        />
        {chosen ? (
          <CellFix sheet={sheet} cell={chosen} correct={correct} />
        ) : (
          <p class="note">Choose a cell to correct it.</p>
        )}
      </div>
      <div>
        {sheet.blocks.map((block) => (
          <BlockRoles key={block.at.cell} block={block} taken={taken} correct={correct} />
        ))}
      </div>
    </div>
  );
}
