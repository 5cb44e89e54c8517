import { render } from "preact";
import type { Section } from "./section.ts";
import "./printed.css";

const Table = ({ rows: [headings, ...rows] }: { rows: string[][] }) => (
  <table>
    <tbody>
      <tr>
        {headings.map((text, at) => (
          <th key={at}>{text}</th>
        ))}
      </tr>
      {rows.map((cells, row) => (
        <tr key={row}>
          {cells.map((text, at) => (
            <td key={at}>{text}</td>
          ))}
        </tr>
      ))}
    </tbody>
  </table>
);

const Printed = ({ title, paragraphs, lines, tables, picture }: Section) => (
  <section>
    <h2>{title}</h2>
    {picture && <div class="handout-picture">{picture}</div>}
    <div class="handout-words">
      {paragraphs.map((text, at) => (
        <p key={at}>{text}</p>
      ))}
      {lines && (
        <ul>
          {lines.map((text, at) => (
            <li key={at}>{text}</li>
          ))}
        </ul>
      )}
      {tables?.map((rows, at) => (
        <Table key={at} rows={rows} />
      ))}
    </div>
  </section>
);

/** Prints these in place of the page. */
export function printHandout(title: string, sections: Section[]): void {
  document.querySelector("body > .handout")?.remove();
  const sheet = document.body.appendChild(document.createElement("div"));
  sheet.className = "handout";
  render(
    [<h1 key="title">{title}</h1>, sections.map((section, at) => <Printed key={at} {...section} />)],
    sheet,
  );
  const remove = (): void => {
    render(null, sheet);
    sheet.remove();
  };
  addEventListener("afterprint", remove, { once: true });
  requestAnimationFrame(() => print());
}
