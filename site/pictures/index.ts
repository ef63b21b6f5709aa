/** The site's illustrations, by the value that authors choose. */
export const pictures = {
  harbour: new URL("./harbour.svg", import.meta.url),
  lighthouse: new URL("./lighthouse.svg", import.meta.url),
  orchard: new URL("./orchard.svg", import.meta.url),
  stage: new URL("./stage.svg", import.meta.url),
};

export const pictureOptions = Object.entries(pictures).map(([name, { href }]) => ({
  value: name as keyof typeof pictures,
  image: href,
}));
