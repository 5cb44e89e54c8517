// Searches under other rules, one after another, in a worker of their own.
import { useEffect, useRef, useState } from "preact/hooks";
import type { SiteRule } from "#flowplan/page";
import type { PageInstance } from "../../model/instance.ts";
import { activity } from "../../state/solving.ts";
import type { Answer } from "../../worker/calls.ts";
import { Cancelled, tracer } from "../../worker/client.ts";
import { remembered } from "../remembered.ts";

export type OtherChoice = Answer<"otherChoice"> | { status: "failed"; message: string };

export const SECONDS_EACH = 3;

const answersAbout = remembered((_: PageInstance) => new Map<string, OtherChoice>());

/** One answer for each set of rules, undefined until it has come. They wait while the page's own search runs. */
export function useChoices(
  instance: PageInstance,
  questions: readonly SiteRule[][],
): (OtherChoice | undefined)[] {
  const lane = useRef(null);
  const [, setArrived] = useState(0);
  const answers = answersAbout(instance);
  const keys = questions.map((rules) => JSON.stringify(rules));
  const next = activity.value.state === "solving" ? undefined : keys.find((key) => !answers.has(key));
  useEffect(() => {
    if (next === undefined) return;
    const keep = (answer: OtherChoice): void => {
      answers.set(next, answer);
      setArrived((arrived) => arrived + 1);
    };
    tracer
      .call("otherChoice", [JSON.parse(next), SECONDS_EACH], { instance, lane })
      .then(
        keep,
        (error: Error) => error instanceof Cancelled || keep({ status: "failed", message: error.message }),
      );
    return () => tracer.cancel(lane);
  }, [instance, next]);
  return keys.map((key) => answers.get(key));
}
