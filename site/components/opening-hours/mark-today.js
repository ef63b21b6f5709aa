// Only the visitor's browser knows what day it is there. A style sheet does the marking, since React owns the markup.
const sheet = new CSSStyleSheet();
sheet.replaceSync(
  `.opening-hours [data-days*="${new Date().getDay()}"] { color: var(--red); font-weight: 600 }`,
);
document.adoptedStyleSheets.push(sheet);
