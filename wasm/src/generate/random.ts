/** A seeded stream of numbers. It uses whole-number arithmetic alone, so every JavaScript engine gives the same. */
export class Random {
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = seed;
    // Neighbouring seeds must not give the same stream one step apart.
    this.state[0] = this.next() * 2 ** 32 + Math.floor(seed / 2 ** 32);
  }

  /** From 0 up to, but never, 1: a Weyl sequence through MurmurHash3's finaliser. */
  next(): number {
    this.state[0] += 0x9e3779b9 | 0;
    let bits = this.state[0];
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Both ends included. */
  whole(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }
}

export function filled(length: number, valueAt: (at: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let at = 0; at < length; at++) values[at] = valueAt(at);
  return values;
}

/** Figures are rounded as a person would type them. Math.round is much slower over millions of routes. */
export const hundredths = (value: number): number => Math.floor(value * 100 + 0.5) / 100;
