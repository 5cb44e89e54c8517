import { InputError, isMark, typedNumber } from "#flowplan/page";

/**
 * Reads the cells of a range, whose numbers together decide the decimal mark. An empty cell is null.
 * A refusal begins with `place()`.
 */
export function numberReader(range: string[]): (text: string, place: () => string) => number | null {
  const numbers = range.flatMap((text) => typedNumber(text.trim()) ?? []);
  const showsPoint = numbers.some(({ withComma }) => Number.isNaN(withComma));
  const showsComma = numbers.some(({ withPoint }) => Number.isNaN(withPoint));
  return (text, place) => {
    if (text === "" || isMark(text)) return null;
    const typed = typedNumber(text);
    if (!typed) throw new InputError(`${place()}: “${text}” is not a number.`);
    const { withPoint, withComma } = typed;
    if (Number.isNaN(withPoint) || Number.isNaN(withComma))
      return Number.isNaN(withPoint) ? withComma : withPoint;
    if (showsComma !== showsPoint) return showsComma ? withComma : withPoint;
    // The page itself writes a decimal point, so only a comma leaves a doubt.
    if (withPoint === withComma || !text.includes(",")) return withPoint;
    throw new InputError(`${place()}: “${text}” could be ${withPoint} or ${withComma}. Type one of those.`);
  };
}
