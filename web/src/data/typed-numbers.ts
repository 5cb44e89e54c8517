export function numberReader(_texts: string[]): (text: string) => number | null | undefined {
  return (text) => (text === "" ? null : Number.isFinite(Number(text)) ? Number(text) : undefined);
}
