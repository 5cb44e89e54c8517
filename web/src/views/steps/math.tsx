import type { ComponentChild } from "preact";

const TOKEN = /^(.+?)(?:_(.+?))?(?:\^(.+))?$/;

function atom(text: string): ComponentChild {
  if (/^\d+$/.test(text)) return <mn>{text}</mn>;
  return /^\p{L}/u.test(text) && text !== "min" ? <mi>{text}</mi> : <mo>{text}</mo>;
}

function token(text: string): ComponentChild {
  if (text.includes("/")) return <mfrac>{text.split("/").map(token)}</mfrac>;
  const [, base = text, below, above] = TOKEN.exec(text) ?? [];
  const top = above && <mtext>{above}</mtext>;
  if (!below) return above ? <msup>{[atom(base), top]}</msup> : atom(base);
  if (base === "∑" || base === "min") return <munder>{[atom(base), atom(below)]}</munder>;
  return above ? (
    <msubsup>{[atom(base), atom(below), top]}</msubsup>
  ) : (
    <msub>{[atom(base), atom(below)]}</msub>
  );
}

/** MathML from tokens with spaces between: "∑_r π_ir^(1) γ_ipr", or "x/δ" for a fraction. */
export const Symbols = ({ children }: { children: string }) => <math>{children.split(" ").map(token)}</math>;
