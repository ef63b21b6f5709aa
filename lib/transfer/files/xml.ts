import { Parser } from "htmlparser2";
import { Refusal, refuse } from "#lib/operations/refusal";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: (XmlElement | string)[];
}

const MAX_ELEMENT_LENGTH = 30_000_000;
const MAX_DEPTH = 300;

/**
 * The wanted elements of a document, one at a time. Real exports are often not well formed, so a stray ampersand or
 * tag is let pass. The parser knows XML's five entities and no others, so none is ever expanded or fetched.
 */
export async function* elementsIn(
  text: AsyncIterable<string>,
  isWanted: (name: string, parent: string | undefined) => boolean,
  nameOf = (name: string): string => name,
): AsyncGenerator<XmlElement> {
  const [names, open, done]: [string[], XmlElement[], XmlElement[]] = [[], [], []];
  let length = 0;
  let container: string | undefined;
  const parser = new Parser(
    {
      onopentag(given, attributes) {
        const element = { name: nameOf(given), attributes, children: [] };
        open.at(-1)?.children.push(element);
        if (open.length > 0) open.push(element);
        else if (isWanted(element.name, names.at(-1))) [container, open[0]] = [names.at(-1), element];
        if (names.push(element.name) > MAX_DEPTH)
          refuse(`The file has elements that are nested more than ${MAX_DEPTH} deep.`);
      },
      ontext: (part) => void open.at(-1)?.children.push(part),
      onclosetag() {
        names.pop();
        const element = open.pop();
        if (element && open.length === 0) done.push(element);
        if (open.length === 0) length = 0;
      },
      onprocessinginstruction(_name, data) {
        if (/^!entity|^!doctype.*\[/is.test(data))
          refuse("The file declares XML entities of its own, which are not read. Remove its DOCTYPE.");
      },
    },
    { xmlMode: true },
  );
  for await (const chunk of text) {
    if ((length += chunk.length) > MAX_ELEMENT_LENGTH)
      throw new Refusal("too-large", "One item or row of the file has more than 30 MB.");
    parser.write(chunk);
    yield* done.splice(0);
  }
  // What stands around the document, such as a server's warning, may be left open.
  if (container && names.includes(container))
    refuse("The file is cut off before its end. Save or download it again.");
}

export function childrenNamed({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child): child is XmlElement => typeof child !== "string" && child.name === name);
}

/** The text of the first child with this name, or an empty one. */
export function textAt(parent: XmlElement, name: string): string {
  const [child] = childrenNamed(parent, name);
  return child ? markupIn(child) : "";
}

/** An element's text. Tags that were left unescaped in it are part of that. */
export function markupIn({ children }: XmlElement): string {
  return children
    .map((child) => {
      if (typeof child === "string") return child;
      const attributes = Object.entries(child.attributes).map(
        ([name, value]) => ` ${name}="${value.replaceAll('"', "&quot;")}"`,
      );
      return `<${child.name}${attributes.join("")}>${markupIn(child)}${child.name === "br" ? "" : `</${child.name}>`}`;
    })
    .join("");
}
