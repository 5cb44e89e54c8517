import { whileBusy } from "../state/messages.ts";
import { isEmbedded, unchangedSource } from "../storage/current.ts";
import { openSource } from "../storage/opening.ts";

const LESSON = { kind: "example", text: "lesson" } as const;

/** Says what "the paper" is, and leads to the lesson from anywhere else. */
export function LessonLink() {
  const source = unchangedSource();
  const isOffered = !isEmbedded && !(source?.kind === LESSON.kind && source.text === LESSON.text);
  return (
    <p class="lesson-link note">
      “The paper” is Verkhovskii’s, of 1963: how prices can steer many plants to one best plan.{" "}
      {isOffered && (
        <button
          type="button"
          class="no-print"
          onClick={() => whileBusy("Opening the lesson", () => openSource(LESSON))}
        >
          Start the lesson
        </button>
      )}
    </p>
  );
}
