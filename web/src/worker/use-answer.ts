import { useEffect, useRef, useState } from "preact/hooks";
import type { PageInstance } from "../model/instance.ts";
import type { Answer, Arguments, Offered } from "./calls.ts";
import { solver } from "./client.ts";

export interface Asked<Value> {
  /** The latest answer. While `pending`, it belongs to an earlier question. */
  answer?: Value;
  /** The instance that `answer` is about. */
  about?: PageInstance;
  error?: string;
  pending: boolean;
}

/**
 * Asks the solver about an instance, and again whenever the instance or the arguments (as JSON) change:
 * `useAnswer(solved.instance, "costCurve", [quantity, span])`. Null arguments ask nothing.
 */
export function useAnswer<Name extends Offered["solver"]>(
  instance: PageInstance,
  name: Name,
  args: Arguments<Name> | null,
  worker = solver,
): Asked<Answer<Name>> {
  const lane = useRef(null);
  const question = JSON.stringify([name, args]);
  const [last, setLast] = useState<{
    instance?: PageInstance;
    question?: string;
    answer?: Answer<Name>;
    error?: string;
  }>({});
  useEffect(() => {
    if (!args) return;
    let isWanted = true;
    worker.call(name, args, { instance, lane }).then(
      (answer) => setLast({ instance, question, answer }),
      (error: Error) => isWanted && setLast({ instance, question, error: error.message }),
    );
    return () => {
      isWanted = false;
      worker.cancel(lane);
    };
  }, [instance, question]);
  if (!args) return { pending: false };
  return {
    answer: last.answer,
    about: last.instance,
    error: last.error,
    pending: last.instance !== instance || last.question !== question,
  };
}
