import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** The inner size of an element in pixels, kept up to date. Both are 0 on the first render. */
export function useSize(ref: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

/** Pixels in one rem: 16, or more on a projector. Size a picture's text and gaps by it. */
export const rem = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

const WINDOW_MARGIN = 8;

/** The pixels from an element's top to the foot of the window, with nothing scrolled. 0 on the first render. */
export function useRoomBelow(
  ref: RefObject<HTMLElement | null>,
  rems: { least: number; most: number },
): number {
  const [room, setRoom] = useState(0);
  // After every render, since whatever stands above may have grown.
  useLayoutEffect(() => {
    const measure = (): void => {
      let top = ref.current?.getBoundingClientRect().top ?? 0;
      for (let box = ref.current; box; box = box === document.fullscreenElement ? null : box.parentElement)
        top += box.scrollTop;
      const left = document.documentElement.clientHeight - top - WINDOW_MARGIN;
      setRoom(Math.floor(Math.max(rems.least * rem(), Math.min(rems.most * rem(), left))));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(ref.current?.closest("main") ?? document.body);
    addEventListener("resize", measure);
    return () => {
      observer.disconnect();
      removeEventListener("resize", measure);
    };
  });
  return room;
}
