/** Markup that is safe to send. Only `html` makes it. */
export interface Html {
  readonly markup: string;
}

type Part = Html | string | number | false | null | undefined;

function markupOf(part: Part | readonly Part[]): string {
  if (Array.isArray(part)) return part.map(markupOf).join("");
  if (part === false || part === null || part === undefined) return "";
  if (typeof part === "object") return (part as Html).markup;
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag for the HTML of a mail. Each `${value}` stays text, unless this tag made it. */
export function html(pieces: TemplateStringsArray, ...parts: readonly (Part | readonly Part[])[]): Html {
  return { markup: pieces.map((piece, index) => piece + markupOf(parts[index])).join("") };
}

/** The document around the body of a mail. */
export function framed(body: Html): Html {
  return html`<!doctype html>
    <html lang="en">
      <body
        style="max-width: 480px; margin: 32px auto; padding: 0 16px; font: 16px/1.5 system-ui, sans-serif"
      >
        ${body}
      </body>
    </html>`;
}
