import { useEffect, useState } from "preact/hooks";
import { isTyping } from "../ui/is-typing.ts";
import { bringIn, bringInText } from "./bring-in.tsx";
import "./import.css";

/** A spreadsheet copies a picture of the cells along with their text, so the text comes first. */
function take(data: DataTransfer | null, prefersText: boolean): void {
  const text = data?.getData("text/plain") ?? "";
  const files = [...(data?.files ?? [])];
  const isFileName = files.some((file) => text.includes(file.name));
  if (text.trim() !== "" && (files.length === 0 || (prefersText && !isFileName))) void bringInText(text);
  else void bringIn(files);
}

/** Takes whatever is pasted or dropped anywhere that has no use for it. */
export function DropTarget() {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = <Type extends keyof WindowEventMap>(
      type: Type,
      listener: (event: WindowEventMap[Type]) => void,
    ) => addEventListener(type, listener, listening);
    let isOwnDrag = false;
    const isWanted = ({ dataTransfer, target }: DragEvent) =>
      !isOwnDrag &&
      (dataTransfer?.types.includes("Files") || !(target as Element).matches?.("input, textarea"));

    on("paste", (event) => {
      if (!event.defaultPrevented && !isTyping()) take(event.clipboardData, true);
    });
    on("dragstart", () => (isOwnDrag = true));
    on("dragend", () => (isOwnDrag = false));
    on("dragover", (event) => {
      if (!isWanted(event)) return;
      event.preventDefault();
      setOver(true);
    });
    on("dragleave", (event) => event.relatedTarget === null && setOver(false));
    on("drop", (event) => {
      setOver(false);
      if (!isWanted(event)) return;
      event.preventDefault();
      take(event.dataTransfer, false);
    });
    return () => listening.abort();
  }, []);
  return isOver ? <div class="drop-target">Drop workbooks, CSV or JSON to read them</div> : null;
}
