/** An exact rational number. It is not kept in lowest terms: those of doubles and decimals stay small unreduced. */
export class Fraction {
  static readonly ZERO = new Fraction(0n);

  readonly numerator: bigint;
  /** Above 0. */
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    this.numerator = denominator < 0n ? -numerator : numerator;
    this.denominator = denominator < 0n ? -denominator : denominator;
  }

  /** The double itself. It throws for one that is not finite. */
  static of(value: number): Fraction {
    if (!Number.isFinite(value)) throw new RangeError(`${value} is no fraction.`);
    let [whole, shift] = [value, 0n];
    for (; !Number.isInteger(whole); shift += 32n) whole *= 2 ** 32;
    return new Fraction(BigInt(whole), 1n << shift);
  }

  /** The decimal that was typed for it, so that 0.1 + 0.2 is 0.3. */
  static onPaper(value: number): Fraction {
    if (Number.isSafeInteger(value)) return new Fraction(BigInt(value));
    const [digits, exponent] = value.toExponential().split("e");
    const [whole, decimals = ""] = digits.split(".");
    const power = Number(exponent) - decimals.length;
    const [numerator, scale] = [BigInt(whole + decimals), 10n ** BigInt(Math.abs(power))];
    return power < 0 ? new Fraction(numerator, scale) : new Fraction(numerator * scale);
  }

  plus(other: Fraction): Fraction {
    const [fine, coarse] = this.denominator < other.denominator ? [other, this] : [this, other];
    const factor = fine.denominator / coarse.denominator;
    if (factor * coarse.denominator === fine.denominator)
      return new Fraction(fine.numerator + coarse.numerator * factor, fine.denominator);
    return new Fraction(
      this.numerator * other.denominator + other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  minus(other: Fraction): Fraction {
    return this.plus(new Fraction(-other.numerator, other.denominator));
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  over(other: Fraction): Fraction {
    return new Fraction(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  isBelow(other: Fraction): boolean {
    return this.numerator * other.denominator < other.numerator * this.denominator;
  }

  /** Within a unit in the last place, and exact where a double can be. */
  toNumber(): number {
    if (this.denominator === 1n) return Number(this.numerator);
    const bits = (value: bigint) => 4 * value.toString(16).length;
    const shift = Math.max(0, 80 + bits(this.denominator) - bits(this.numerator));
    return Number((this.numerator << BigInt(shift)) / this.denominator) / 2 ** shift;
  }
}

export const productOf = (one: number, other: number): Fraction => Fraction.of(one).times(Fraction.of(other));

export const sumOf = (terms: Fraction[]): Fraction =>
  terms.reduce((sum, term) => sum.plus(term), Fraction.ZERO);

export const leastOf = (one: Fraction, other: Fraction): Fraction => (other.isBelow(one) ? other : one);
