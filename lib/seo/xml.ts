/** XML can't hold most control characters, even escaped. */
export function xmlText(text: string): string {
  return text
    .replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, "")
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export const XML_START = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** An element that holds text, or nothing without any. */
export const element = (name: string, text: string | undefined): string =>
  text ? `<${name}>${xmlText(text)}</${name}>` : "";
