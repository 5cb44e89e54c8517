/** Text built line by line, as bytes: the whole may be longer than a string can be. */
export class TextFile {
  private readonly chunks: Uint8Array[] = [];
  private readonly encoder = new TextEncoder();
  private pending = "";

  line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length > 1 << 20) this.flush();
  }

  private flush(): void {
    this.chunks.push(this.encoder.encode(this.pending));
    this.pending = "";
  }

  /** A heading with no lines under it is left out. */
  section(heading: string, lines: string[]): void {
    if (lines.length > 0) this.line(heading);
    for (const line of lines) this.line(line);
  }

  bytes(): Uint8Array<ArrayBuffer> {
    this.flush();
    const whole = new Uint8Array(this.chunks.reduce((length, chunk) => length + chunk.length, 0));
    let offset = 0;
    for (const chunk of this.chunks) {
      whole.set(chunk, offset);
      offset += chunk.length;
    }
    return whole;
  }
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Text that cannot steer a terminal or turn the line round. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);
