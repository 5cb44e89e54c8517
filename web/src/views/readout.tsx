import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useSize } from "../ui/use-size.ts";
import "./views.css";

/** A sentence that follows the pointer. It never shrinks, so that what lies below does not jump to and fro. */
export function Readout({ children, isLive }: { children: ComponentChildren; isLive?: boolean }) {
  const paragraph = useRef<HTMLParagraphElement>(null);
  const { width, height } = useSize(paragraph);
  const lastWidth = useRef(0);
  useLayoutEffect(() => {
    paragraph.current?.style.setProperty("--tallest", `${width === lastWidth.current ? height : 0}px`);
    lastWidth.current = width;
  }, [width, height]);
  return (
    <p ref={paragraph} class="lead readout" aria-live={isLive ? "polite" : undefined}>
      {children}
    </p>
  );
}
